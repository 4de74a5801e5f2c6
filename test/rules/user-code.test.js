// Getters, setters and callbacks may use the library in any way, wherever the table has them.

import { expect } from "chai";
import { user } from "../support/rows.js";
import {
  big,
  cell,
  describeBoth,
  expectError,
  int,
  isBurnt,
  itScoped,
  mp,
  seeded,
} from "../support/harness.js";
import { forEachOperation, roomy, runPlainly, sample } from "../support/table.js";

/** Checks that no call is in mid-operation, then disturbs all that one could be relying on. */
function meddle() {
  expect(mp.scratchMark, "open scratch").to.equal(0);
  mp.mparena_check();
  mp.mp_scope(() => {
    const [q, r, x] = [cell(), cell(), int(3n ** 200n, mp.MP_NEWSEC)];
    mp.mp_div(q, r, x, mp.MP_TEN);
    const factors = [{ base: mp.MP_TWO, exp: mp.MP_TEN }];
    const power = mp.mpmont_mexp(mp.mpmont_create(int(1001)), mp.MP_NEW, factors);
    expect([mp.mp_tostring(r.value), big(power), isBurnt(power)]).to.deep.equal(["1", 23n, false]);
  });
}

const accessorCell = (value, onSet) => ({
  get value() {
    return value;
  },
  set value(next) {
    onSet(next);
    value = next;
  },
});

describeBoth("user code", () => {
  afterEach(() => (user.meddle = null));

  forEachOperation("runs only when it is safe to, in every operation", (op) => {
    let budget;
    // A stream's callbacks run for each character, and the first of those calls show enough.
    user.meddle = () => budget-- > 0 && meddle();
    for (const makeSource of [int, (value) => int(value, mp.MP_NEWSEC)]) {
      budget = 40;
      runPlainly(op, sample(op), undefined, roomy, makeSource);
    }
  });

  itScoped("a setter may print the quotient of a burnt division", () => {
    const [a, b, printed] = [seeded(20, 1), seeded(9, 2), []];
    const [q, r] = [accessorCell(mp.MP_NEW, (m) => printed.push(mp.mp_tostring(m))), cell()];
    mp.mp_div(q, r, int(a, mp.MP_NEWSEC), int(b));
    expect([printed, big(q.value), big(r.value)]).to.deep.equal([[`${a / b}`], a / b, a % b]);
  });

  itScoped("a proxy for a cell may use cells too", () => {
    const traps = { set: (target, key, m) => (meddle(), Reflect.set(target, key, m)) };
    const [q, r] = [new Proxy(cell(), traps), new Proxy(cell(), traps)];
    mp.mp_div(q, r, int(47), int(10));
    expect([big(q.value), big(r.value)]).to.deep.equal([4n, 7n]);
  });

  const CALLS = {
    mp_div: (d, last) => mp.mp_div(cell(d), last, d, mp.MP_TEN),
    mp_gcd: (d, last) => mp.mp_gcd(cell(d), null, last, d, mp.MP_TEN),
    mp_perfect_power_p: (d, last) => mp.mp_perfect_power_p(cell(d), last, d),
    mp_odd: (d, last) => mp.mp_odd(d, d, last),
    mp_nthrt: (d, last) => mp.mp_nthrt(d, d, mp.MP_TWO, last),
    mp_readstring: (d, last) => mp.mp_readstring(d, "12", last, 10),
    "mp_readstring of nothing": (d, last) => mp.mp_readstring(d, "", last, 10),
  };
  for (const [name, call] of Object.entries(CALLS)) {
    it(`${name} changes nothing when a cell cannot be written, or its setter throws`, () => {
      const d = roomy(144n);
      const readOnly = Object.defineProperty({}, "value", { value: mp.MP_NEW });
      for (const last of [
        {
          get value() {
            return mp.MP_NEW;
          },
        },
        readOnly,
        Object.freeze(cell()),
        {},
      ]) {
        expectError("ARGUMENT", () => call(d, last), /writable cell/);
      }
      const refusing = accessorCell(mp.MP_NEW, () => expect.fail("refused"));
      expect(() => call(d, refusing)).to.throw("refused");
      expect([big(d), mp.mp_refs(d), refusing.value]).to.deep.equal([144n, 1, mp.MP_NEW]);
      mp.mp_drop(d);
    });
  }

  it("an argument that a getter drops is refused, under the right name", () => {
    const mm = mp.mpmont_create(mp.MP_FIVE);
    const d = int(1);
    const factor = {
      exp: mp.MP_TWO,
      get base() {
        return (mp.mp_drop(d), mp.MP_TWO);
      },
    };
    expectError(
      "BAD_HANDLE",
      () => mp.mpmont_mexp(mm, d, [factor]),
      /^mpmont_mexp: d was destroyed/,
    );
    mp.mpmont_destroy(mm);
  });

  it("a callback that resets the heap ends the call", () => {
    const reset = (bytes) => (mp.mparena_reset(), bytes.fill(1));
    expectError("BAD_HANDLE", () => mp.mprand(mp.MP_NEW, 64, reset), /^mprand: a callback reset/);
  });

  it("options are read once, before the heap is judged", () => {
    let made;
    expectError("LEAK", () =>
      mp.mparena_init({
        get maxBytes() {
          return ((made = int(1)), 8192);
        },
      }),
    );
    mp.mp_drop(made);
  });
});
