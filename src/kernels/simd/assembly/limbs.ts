// The kernels on limbs, digits and residues.

export { carry } from "./carry";
export { mulColumns, sqrColumns } from "./columns";
export { divColumns } from "./divide";
export { nttForward, nttInverse, nttPointwise, nttScale, nttSubtractScale } from "./ntt";
export { pack, unpack } from "./repack";
export { smallCount, smallMul, smallPack, smallRedc, smallRedcFill, smallUnpack } from "./small";
export { tableMul } from "./table";
export { twoWordPower } from "./two-words";
export { mulWordsPart } from "./words";

export { fusedCyclic } from "./fused-ntt";
