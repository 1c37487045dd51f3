import type { Family } from "./family.ts";

export const CANCELLATION: Family = {};
