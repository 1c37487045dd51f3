export type { ServiceLimits } from "./config/limits.ts";
export { readDevices } from "./devices/read-devices.ts";
export type { ServiceDevice } from "./devices/service-device.ts";
export { type Service, type ServiceOptions, startService } from "./service.ts";
