import { int, mp } from "../support/harness.js";
import * as o from "../support/oracle.js";
import { fromUser, moved, query, range, row, using } from "../support/rows.js";

// The life cycle. Each works on a reference of its own, and hands over the value.
function changed(names, change) {
  const make = (a) => {
    let m = mp.mp_copy(a);
    try {
      m = mp.mp_split(m);
      return change(m) ?? m;
    } catch (error) {
      mp.mp_drop(m);
      throw error;
    }
  };
  row(`${names} mp_copy mp_split mp_drop`, 1, (a) => a, { run: moved(make) });
}
changed("mp_resize", (m) => mp.mp_resize(m, mp.MP_LEN(m) + 3));
changed("mp_ensure", (m) => mp.mp_ensure(m, mp.MP_LEN(m) + 3));
changed("mp_modify", (m) => mp.mp_modify(m, mp.MP_LEN(m) + 3));
changed("mp_dest", (m) => mp.mp_dest(m, 50, 0));
changed("mp_shrink", mp.mp_shrink);
changed("mp_minimize", mp.mp_minimize);
for (const name of ["mp_create", "mp_createsecure", "mp_new"]) {
  query(`${name} mp_destroy MP_LEN`, 0, () => 40, {
    run: () => using(mp[name](40, 0), mp.mp_destroy, mp.MP_LEN),
  });
}

row("mp_build mp_struct mp_struct_free mp_v mp_vl", 1, o.abs, {
  run: (d, a) =>
    using(
      mp.mp_struct(),
      mp.mp_struct_free,
      (view) => (mp.mp_build(view, ...range(a)), mp.mp_abs(d, view)),
    ),
});
row("mp_scope mp_keep", 1, (a) => a * a + 9n, {
  run: (d, a) => mp.mp_scope(() => mp.mp_keep(mp.mp_add(d, mp.mp_sqr(mp.MP_NEW, a), int(9)))),
});

row("mp_scope mp_unscope mp_dropall", 1, (a) => a * a - a, {
  run(d, a) {
    const parts = mp.mp_scope(
      fromUser(() => ({ square: mp.mp_sqr(mp.MP_NEW, a), more: [mp.mp_neg(mp.MP_NEW, a)] })),
    );
    return using(parts, mp.mp_dropall, ({ square, more }) =>
      mp.mp_unscope(mp.mp_add(d, square, more[0])),
    );
  },
});
row("mp_declassify", 1, (a) => a, { declassifies: true, publicOnly: true });

row("mppool_create mppool_run mppool_add mppool_stats mppool_destroy", 1, (a) => a * a + 2n, {
  run: (d, a) =>
    using(mp.mppool_create("row"), mp.mppool_destroy, (pool) => {
      const square = mp.mppool_run(
        pool,
        fromUser(() => mp.mp_sqr(mp.MP_NEW, a)),
      );
      mp.mppool_add(pool, mp.mp_neg(mp.MP_NEW, a));
      return mp.mp_addn(d, square, mp.mppool_stats(pool).liveIntegers);
    }),
});
