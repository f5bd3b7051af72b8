// The tests use the macro as any project would, from the build in dist.
module.exports = {
  presets: [
    ["@babel/preset-env", { targets: { node: "current" } }],
    ["@babel/preset-typescript", { allowDeclareFields: true }],
  ],
  plugins: [
    ["macros", { resolvePath: () => require.resolve("./dist/index.js") }],
    ["@babel/plugin-proposal-decorators", { version: "2023-11" }],
  ],
};
