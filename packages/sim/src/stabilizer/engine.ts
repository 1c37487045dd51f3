import type { Engine } from "../planning/engine.ts";

export const stabilizerEngine: Engine = () => ({ reason: "it is not built yet" });
