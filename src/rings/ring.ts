/**
 * Arithmetic modulo m on one accumulator, in whatever form is fastest for m. A ring lives in
 * scratch, from `open` until that is popped.
 */
export interface Ring {
  /** The words of a residue, a multiple of 4. Residues are saved and restored by copying. */
  size: number;
  accumulator: number;
  /** m is trimmed, and stays where it is. */
  open(m: number, n: number): void;
  /** Sets the accumulator to a[0, an), which is below m. */
  load(a: number, an: number): void;
  /** Writes the accumulator as n words in [0, m), and may destroy it. */
  store(d: number): void;
  /** Multiplies by a saved residue, or squares if that is the accumulator itself, `times` times. */
  multiply(residue: number, times: number): void;
  /**
   * Adds a residue that was saved straight after `load`. Two additions need a product between them.
   */
  add(residue: number): void;
}

export function roundUpTo4(n: number): number {
  return (n + 3) & ~3;
}
