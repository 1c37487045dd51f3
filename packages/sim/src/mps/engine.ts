import type { Engine } from "../planning/engine.ts";

export const mpsEngine: Engine = () => ({ reason: "it is not built yet" });
