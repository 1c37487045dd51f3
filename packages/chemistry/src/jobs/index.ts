// The functions that other threads and machines can run, as the module "mitflow:chemistry".
export {};
