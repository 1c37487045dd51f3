import { command } from "./command.ts";
import { report } from "./measure.ts";
import { scheduler } from "./scheduler.ts";
import { threads } from "./threads.ts";

await report({ threads, scheduler, command });
