packages:
  - packages/*
ignoredBuiltDependencies:
  - esbuild
ignoredOptionalDependencies:
  - msgpackr-extract
