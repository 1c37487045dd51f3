export { stabilizerFrames, stabilizerStartFrames } from "./frames";
export { stabilizerSeed } from "./random";
export { stabilizerMerge, stabilizerTranspose } from "./records";
export { stabilizerReference, stabilizerStartTableau } from "./tableau";
