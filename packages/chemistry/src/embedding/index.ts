export { subsystemOf } from "./subsystem.ts";
