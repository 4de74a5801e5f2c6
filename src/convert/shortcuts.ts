// Decimal, hexadecimal and long text have faster ways than the one that serves every radix. They give the
// same answers, so the small entry leaves this flag off, and a bundler then drops them.

export let textShortcuts = false;

export function plugInTextShortcuts(): void {
  textShortcuts = true;
}
