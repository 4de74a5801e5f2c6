// What runs on the device, in ES5: is this image's digest signed by the maker's RSA-2048 key?
// The scheme is PKCS #1 v1.5 with SHA-256 and the exponent 65537. Everything here is public.
/* global catacomb */
/* exported isSigned */

var KEY_BYTES = 256;

/** The DER header that says "a SHA-256 digest follows". */
var SHA256_HEADER = [48, 49, 48, 13, 6, 9, 96, 134, 72, 1, 101, 3, 4, 2, 1, 5, 0, 4, 32];

catacomb.mparena_init({ buffer: new ArrayBuffer(8 * 1024) });

/** Compares two big-endian numbers of KEY_BYTES each. */
function compare(a, b) {
  for (var i = 0; i < KEY_BYTES; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

/** 00 01 ff ... ff 00, the header, the digest. Building it leaves no padding to parse, or to misparse. */
function pad(digest) {
  var block = new Uint8Array(KEY_BYTES);
  var start = KEY_BYTES - digest.length - SHA256_HEADER.length;
  block[1] = 1;
  for (var i = 2; i < start - 1; i++) block[i] = 0xff;
  block.set(SHA256_HEADER, start);
  block.set(digest, KEY_BYTES - digest.length);
  return block;
}

/** The arguments are Uint8Arrays, big-endian. */
function isSigned(digest, signature, modulus) {
  if (digest.length !== 32 || signature.length !== KEY_BYTES) return false;
  if (compare(signature, modulus) >= 0) return false;

  var mp = catacomb;
  var n = mp.mp_loadb(mp.MP_NEW, modulus);
  var s = mp.mp_loadb(mp.MP_NEW, signature);

  // 65537 is 2^16 + 1. Spelling that out keeps mp_modexp's windows and inverses off the device.
  var x = mp.mp_loadb(mp.MP_NEW, signature);
  for (var i = 0; i <= 16; i++) {
    x = mp.mp_mul(x, x, i < 16 ? x : s);
    x = mp.mp_mod(x, x, n);
  }

  var block = new Uint8Array(KEY_BYTES);
  mp.mp_storeb(x, block);
  mp.mp_drop(x);
  mp.mp_drop(s);
  mp.mp_drop(n);
  return compare(block, pad(digest)) === 0;
}
