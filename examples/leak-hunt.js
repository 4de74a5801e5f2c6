// A sum of squares that forgets one drop. Audit mode names the line.

import {
  MP_NEW,
  mp_add,
  mp_drop,
  mp_fromnumber,
  mp_sqr,
  mp_tostring,
  mparena_init,
  mparena_mark,
  mparena_report,
} from "catacomb-mp";

function sumOfSquares(count) {
  let sum = mp_fromnumber(MP_NEW, 0);
  let n = MP_NEW;
  for (let i = 1; i <= count; i++) {
    n = mp_fromnumber(n, i);
    const square = mp_sqr(MP_NEW, n); // the planted leak
    sum = mp_add(sum, sum, square);
  }
  mp_drop(n);
  return sum;
}

mparena_init({ audit: true });
const mark = mparena_mark();
const total = sumOfSquares(10);
console.log(mp_tostring(total));
mp_drop(total);
console.log(mparena_report(mark));
