// node sign.js IMAGE: what the maker does. It signs a file with a new key, and prints the last part of the
// device's script: the public key, the image's digest and signature, and the check.

function main([{ createHash, generateKeyPairSync, sign }, { readFileSync }]) {
  // Given no image, it signs itself.
  const image = readFileSync(process.argv[2] ?? process.argv[1]);
  const { privateKey, publicKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });

  const values = {
    modulus: Buffer.from(publicKey.export({ format: "jwk" }).n, "base64url"),
    digest: createHash("sha256").update(image).digest(),
    signature: sign("sha256", image, privateKey),
  };

  for (const [name, bytes] of Object.entries(values)) {
    console.log(`var ${name} = new Uint8Array([${bytes.join()}]);`);
  }
  console.log('print(isSigned(digest, signature, modulus) ? "signed" : "refused");');
}

// This way of importing works in both kinds of module, so the file runs wherever it is copied.
Promise.all([import("node:crypto"), import("node:fs")]).then(main);
