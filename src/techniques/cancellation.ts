export {
  type CdrOptions,
  cdr,
  type DfscOptions,
  dfsc,
  type LearnedPecOptions,
  learnedPec,
  type PecOptions,
  pec,
} from "@mitflow/mitigation";
