/** The build compiles ./assembly and supplies this module. */
declare module "simd-kernels:hex" {
  const hex: string;
  export default hex;
}
