export { mpsLq } from "./lq";
export { mpsKeepChildren, mpsWeighChildren } from "./prefixes";
export { mpsApply, mpsDensity, mpsDots, mpsNormalise, mpsTranspose } from "./products";
export { mpsSvd } from "./svd";
