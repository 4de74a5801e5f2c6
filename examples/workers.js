// Several cores: each worker has a heap of its own, so values travel as bytes and never as handles.

import assert from "node:assert/strict";
import { checkPrimeSync, randomBytes } from "node:crypto";
import { once } from "node:events";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";
import { MP_NEW, mp_drop, mp_loadb, mp_tobytes, pgen_nextprime } from "catacomb-mp";

if (isMainThread) {
  const workers = [0, 1].map(
    () => new Worker(new URL(import.meta.url), { workerData: randomBytes(64) }),
  );
  for (const [prime] of await Promise.all(workers.map((worker) => once(worker, "message")))) {
    assert(checkPrimeSync(prime));
    console.log(`prime ${Buffer.from(prime).toString("hex")}`);
  }
} else {
  let m = mp_loadb(MP_NEW, workerData);
  m = pgen_nextprime(m, m);
  parentPort.postMessage(mp_tobytes(m));
  mp_drop(m);
}
