const js = require("@eslint/js");
const { defineConfig } = require("eslint/config");
const globals = require("globals");
const typescript = require("typescript-eslint");
const layers = require("./scripts/layers");

module.exports = defineConfig(
  { ignores: ["dist", "coverage", "**/.next", "**/next-env.d.ts"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs" } },
  { files: ["**/*.{ts,mts,tsx}"], extends: [typescript.configs.recommended] },
  {
    files: ["src/**/*.{ts,mts}"],
    plugins: { layers: { rules: { "one-way": layers.rule } } },
    rules: { "layers/one-way": "error" },
  },
  { files: ["__tests__/**/*.js"], languageOptions: { globals: globals.jest } },
  { rules: { "no-unused-vars": "off", eqeqeq: ["error", "always", { null: "ignore" }] } },
  { files: ["**/*.{js,mjs}"], rules: { "no-unused-vars": "error" } },
);
