import { mp } from "../support/harness.js";
import * as o from "../support/oracle.js";
import {
  coprime,
  divideByR,
  fromUser,
  inContext,
  invertibleBase,
  last,
  montgomeryR,
  odd,
  positive,
  row,
  using,
} from "../support/rows.js";

row("mp_modexp", 3, o.power, invertibleBase(positive));
row("mp_modexp", 3, o.power, invertibleBase(odd));

inContext("mpbarrett", "mpbarrett_reduce", 2, o.mod, positive);
inContext("mpreduce", "mpreduce_do", 2, o.mod, positive);
inContext(
  "mpreduce",
  "mpreduce_do",
  2,
  o.mod,
  last((c) => 2n ** 127n - o.mod(c, 2n ** 60n) - 1n),
);
inContext("mpmont", "mpmont_mul", 3, (a, b, m) => divideByR(a * b, m), odd);
inContext("mpmont", "mpmont_reduce", 2, divideByR, odd);
inContext(
  "mpmont",
  "mpmont_expr",
  3,
  (a, e, m) => o.mod(o.power(divideByR(a, m), e, m) * montgomeryR(m), m),
  invertibleBase(odd),
);
for (const [kind, bend] of Object.entries({
  mpbarrett: positive,
  mpmont: odd,
  mpreduce: positive,
})) {
  inContext(kind, `${kind}_exp`, 3, o.power, invertibleBase(bend));
  if (kind === "mpreduce") continue;
  const call = (context, d, x, e) =>
    mp[`${kind}_mexp`](
      context,
      d,
      fromUser([
        { base: x, exp: e },
        { base: e, exp: mp.MP_TEN },
      ]),
    );
  inContext(
    kind,
    `${kind}_mexp`,
    3,
    (x, e, m) => o.mod(o.power(x, e, m) * e ** 10n, m),
    invertibleBase(bend),
    call,
  );
}

row("mpcrt_solve mpcrt_create mpcrt_destroy", 3, (x, m, n) => o.mod(x, m * n), {
  fit: (x, m, n) => [x, o.abs(m) + 1n, coprime(o.abs(n) + 1n, o.abs(m) + 1n)],
  run: (d, x, m, n) =>
    using(mp.mpcrt_create(fromUser([m, { m: n }])), mp.mpcrt_destroy, (c) =>
      mp.mpcrt_solve(c, d, fromUser([x, x])),
    ),
});

inContext(
  "mpmont",
  "mpmont_mexpr",
  3,
  (x, e, m) => o.mod(o.power(divideByR(x, m), e + 2n, m) * montgomeryR(m), m),
  invertibleBase(odd),
  (mm, d, x, e) =>
    mp.mpmont_mexpr(
      mm,
      d,
      fromUser([
        { base: x, exp: e },
        { base: x, exp: mp.MP_TWO },
      ]),
    ),
);
for (const p of [2n ** 255n - 19n, 2n ** 256n - 2n ** 224n + 2n ** 192n + 2n ** 96n - 1n]) {
  inContext("mpreduce", "mpreduce_do", 2, o.mod, { fit: (x) => [x % p ** 2n, p] });
}

const inRange = {
  fit: (a, b, m) => [o.mod(a, o.abs(m) + 1n), o.mod(b, o.abs(m) + 1n), o.abs(m) + 1n],
};
for (const domain of [positive, inRange]) {
  row("mp_modadd", 3, (a, b, m) => o.mod(a + b, m), domain);
  row("mp_modsub", 3, (a, b, m) => o.mod(a - b, m), domain);
  row("mp_modmul", 3, (a, b, m) => o.mod(a * b, m), domain);
}
inContext("mpbarrett", "mpbarrett_reduce", 2, o.mod, {
  fit: (x, m) => [x % (o.abs(m) + 1n) ** 2n, o.abs(m) + 1n],
});
