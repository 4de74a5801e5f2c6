/** The build compiles ./assembly twice and supplies this module. */
declare module "simd-kernels:hex" {
  export interface Binary {
    /** The name of an export that only this module of this build has. */
    readonly mark: string;
    readonly hex: string;
  }
  export const plain: Binary;
  export const fused: Binary;
}
