/**
 * Gives each CommonJS entry an ES module that only re-exports it, and declarations for that module.
 * Where `require` needs CommonJS, `import` goes through these, and so reaches the same heap.
 */
export const importWrappers = {
  name: "import-wrappers",
  generateBundle(_options, bundle) {
    const emit = (fileName, source) => this.emitFile({ type: "asset", fileName, source });
    for (const { name, exports } of Object.values(bundle).filter((file) => file.isEntry)) {
      emit(`${name}.node.mjs`, `export { ${exports.join(", ")} } from "./${name}.cjs";\n`);
      if (name !== "portable") emit(`${name}.d.mts`, `export * from "./${name}.cjs";\n`);
    }
  },
};
