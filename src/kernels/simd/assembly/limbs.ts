// The kernels on limbs, digits and residues.

export { addRows, carry, mulColumns, sqrColumns } from "./columns";
export { divColumns } from "./divide";
export { nttForward, nttInverse, nttPointwise, nttScale, nttSubtractScale } from "./ntt";
export { pack, unpack } from "./repack";
export { smallCount, smallMul, smallPack, smallRedc, smallUnpack } from "./small";
export { mulWordColumns } from "./word-columns";
