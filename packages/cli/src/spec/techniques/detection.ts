import type { Family } from "./family.ts";

export const DETECTION: Family = {};
