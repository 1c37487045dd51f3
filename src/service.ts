export {
  type Service,
  type ServiceDevice,
  type ServiceLimits,
  type ServiceOptions,
  startService,
} from "@mitflow/service";
