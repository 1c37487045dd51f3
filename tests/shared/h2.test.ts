import { join } from "node:path";
import { ROOT } from "../support/command.ts";
import { testH2Spec } from "../support/h2.ts";

testH2Spec(join(ROOT, "../shared/cases/h2"));
