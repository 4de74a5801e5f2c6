declare const handleBrand: unique symbol;

/** A handle to an integer in the heap. It is not the value, and means nothing in another thread. */
export type mp = number & { readonly [handleBrand]: true };

/** Any `number` but an `mp`, so that the compiler refuses a handle where a size, count, pointer or value belongs. */
export type PlainNumber = number & { readonly [handleBrand]?: never };

/** C's pointer to a result, such as `mp **qq`. Reuse one to make no garbage. */
export interface Cell<T> {
  /** Read before the call and written after it. It may have a getter and a setter. */
  value: T;
}

/** Flag: the integer is negative. */
export const MP_NEG = 1;
/** Flag: the words are zeroed when they are left behind, and results inherit the flag. */
export const MP_BURN = 2;
/** Flag: a constant or a view, which may not be altered or destroyed. */
export const MP_CONST = 4;
/** Flag: the integer has no interesting value. */
export const MP_UNDEF = 8;
/** Flag: the handle's integer has been destroyed. */
export const MP_DESTROYED = 16;
