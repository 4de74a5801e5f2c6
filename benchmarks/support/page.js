// The page that support/contestants.js opens in a browser. It passes requests to a worker for each library.
/* global Worker */

const workers = new Map();

function ask(request) {
  if (request.step === "restart") {
    workers.forEach((worker) => worker.terminate());
    workers.clear();
    return {};
  }
  const { library } = request;
  if (!workers.has(library)) workers.set(library, new Worker("measure.js", { type: "module" }));
  const worker = workers.get(library);
  return new Promise((resolve) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => resolve({ error: message ?? "its worker did not start" });
    worker.postMessage(request);
  });
}

for (let reply = {}; ;) {
  const response = await fetch("/", { method: "POST", body: JSON.stringify(reply) });
  reply = await ask(await response.json());
}
