// The one script that every engine runs, in ES5. It returns the name of the kernels, or throws.
/* exported conform */

function conform(mp, answers) {
  function same(came, wanted, what) {
    if (came !== wanted) throw new Error(what + ": got " + came + ", expected " + wanted);
  }
  function codeOf(run) {
    try {
      run();
    } catch (error) {
      return error instanceof mp.MpError && error instanceof Error ? error.code : String(error);
    }
    return "no error";
  }
  function int(hex) {
    return mp.mp_fromstring(mp.MP_NEW, hex, 16);
  }
  mp.mparena_init({ initialBytes: 4096, maxBytes: 1 << 20 });

  var x = int("1234567890abcdef0123456789abcdef0123456789abcdef0123");
  var high = mp.mp_struct();
  mp.mp_build(high, mp.mp_v(x) + 5, mp.mp_vl(x));
  var copy = mp.mp_split(mp.mp_copy(x));
  same(copy !== x && mp.mp_eq(copy, x), true, "split");
  mp.mp_drop(copy);
  same(codeOf(mp.mp_drop.bind(null, copy)), "BAD_HANDLE", "double drop");
  same(codeOf(mp.mp_mod.bind(null, x, x, mp.MP_ZERO)), "DIVISION_BY_ZERO", "zero divisor");
  same(codeOf(mp.mp_fromstring.bind(null, x, "1,234")), "SYNTAX", "text");
  same(codeOf(mp.mp_create.bind(null, 1 << 20)), "OUT_OF_MEMORY", "cap");

  answers.forEach(function (answer) {
    mp.mp_scope(function () {
      var operands = answer.operands.map(int);
      if (answer.burnt) mp.mp_burn(operands[1]);
      var result = mp[answer.name].apply(null, [mp.MP_NEW].concat(operands));
      same(mp.mp_tostring(result), answer.decimal, answer.name);
      same(mp.mp_eq(result, mp.mp_fromstring(mp.MP_NEW, answer.decimal)), true, "decimal in");
    });
  });
  same(mp.mparena_stats().grows > 0, true, "growth");
  same(mp.mp_tostring(high, 16), "1234567890ab", "view after growth");

  var secret = mp.mp_loadb(mp.MP_NEWSEC, new Uint8Array([0x5e, 0xc2, 0xe7, 0x11]));
  mp.mp_resize(secret, 5000);
  mp.mp_drop(secret);
  same(Array.prototype.indexOf.call(mp.mparena_words(), 0x5ec2e711), -1, "burn");

  same(mp.mparena_report().slice(0, 7), "2 leaks", "report");
  mp.mp_struct_free(high);
  mp.mp_drop(x);
  mp.mparena_check();
  same(mp.mparena_stats().usedBytes, 0, "bytes in use");
  return mp.mparena_stats().kernels;
}
