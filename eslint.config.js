const js = require("@eslint/js");
const { defineConfig } = require("eslint/config");
const globals = require("globals");
const typescript = require("typescript-eslint");

module.exports = defineConfig(
  { ignores: ["dist", "coverage", "**/.next", "**/next-env.d.ts"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs" } },
  { files: ["**/*.{ts,mts,tsx}"], extends: [typescript.configs.recommended] },
  { files: ["__tests__/**/*.js"], languageOptions: { globals: globals.jest } },
  { rules: { "no-unused-vars": "off", eqeqeq: ["error", "always", { null: "ignore" }] } },
  { files: ["**/*.{js,mjs}"], rules: { "no-unused-vars": "error" } },
);
