/** The build compiles ./assembly twice and supplies this module. */
declare module "simd-kernels:hex" {
  export interface Binary {
    /** The name of an export that only this module of this build has. */
    readonly mark: string;
    /** Which pieces make up the module. */
    readonly order: readonly number[];
  }
  /** In hex. The two modules have many in common. */
  export const pieces: readonly string[];
  export const plain: Binary;
  export const fused: Binary;
}
