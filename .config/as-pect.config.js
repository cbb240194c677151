export default {
  entries: ["test/kernel/**/*.spec.ts"],
  include: [],
  disclude: [/node_modules/],
  instantiate(memory, createImports, instantiate, binary) {
    return instantiate(binary, createImports({ env: { memory }, host: { collectChanges() {} } }));
  },
  outputBinary: false,
};
