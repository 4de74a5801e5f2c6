/** The build compiles ./assembly and supplies this module. */
declare module "simd-kernels:base64" {
  const base64: string;
  export default base64;
}
