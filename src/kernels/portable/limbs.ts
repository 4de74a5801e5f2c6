import type { LimbKernels } from "../interface/limbs.ts";
import { mulColumns, sqrColumns } from "./columns.ts";
import { divColumns } from "./divide.ts";
import { pack, unpack } from "./repack.ts";

export const limbKernels: LimbKernels = {
  pack,
  unpack,
  mulColumns,
  sqrColumns,
  divColumns,
  carry: null,
  small: null,
};
