export * from "./cdr.ts";
export * from "./dfsc.ts";
