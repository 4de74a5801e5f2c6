// React Native's conditions. Metro must be told where its own runtime is, since it is installed elsewhere.

const tools = process.env.TOOL_MODULES;

module.exports = {
  projectRoot: __dirname,
  watchFolders: [`${tools}/metro-runtime`],
  cacheStores: [],
  maxWorkers: 1,
  reporter: { update() {} },
  // This stands in for React Native's Babel preset, which compiles `import`.
  transformer: {
    getTransformOptions: () => ({
      transform: { experimentalImportSupport: true, inlineRequires: true },
    }),
  },
  resolver: {
    sourceExts: ["js", "mjs", "cjs", "json"],
    unstable_conditionNames: ["react-native"],
    nodeModulesPaths: [tools],
    useWatchman: false,
  },
};
