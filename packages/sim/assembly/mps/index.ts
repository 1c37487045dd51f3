export { mpsLq } from "./lq";
export { mpsApply, mpsDensity, mpsDots, mpsNormalise, mpsTranspose } from "./products";
export { mpsSvd } from "./svd";
