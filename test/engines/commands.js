const MODULES = "test/engines/node_modules";
const HERMES_FOLDER = { linux: "linux64-bin", darwin: "osx-bin", win32: "win64-bin" }[
  process.platform
];

/** How each engine runs a script, whose path comes last. */
export const COMMANDS = {
  Duktape: ["duk"],
  Hermes: [`${MODULES}/hermes-engine-cli/${HERMES_FOLDER}/hermes`, "-O", "-w"],
  Bun: [`${MODULES}/.bin/bun`],
  Deno: [`${MODULES}/.bin/deno`, "run", "--no-config"],
};
