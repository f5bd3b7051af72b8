const babel = require("@babel/core");
const macro = require("../../dist");
const { expand } = require("../../dist/hosts/expand");

const NAMES = Object.keys(macro).filter((name) => name !== "default" && name !== "Error");

/** Adds the import of the macro, at the end so that lines keep their numbers. */
function withImport(source) {
  if (source.includes('"derive.macro"')) return source;
  const used = NAMES.filter((name) => new RegExp(`\\b${name}\\b`).test(source));
  return `${source}\nimport { ${used.join(", ")} } from "derive.macro";`;
}

function expanded(source, filename = "input.ts") {
  return expand(withImport(source), { filename }).code;
}

/** The message of the MacroError that a source gives. */
function refusal(source, filename) {
  try {
    expanded(source, filename);
  } catch (error) {
    if (error.name === "MacroError") return error.message;
    throw error;
  }
  throw new Error(`This was expected to be refused:\n${source}`);
}

/** Expands and runs a module, and gives its exports. */
function evaluate(source, filename = "input.ts", globals = {}) {
  const { code } = babel.transformSync(expanded(source, filename), {
    filename,
    presets: [["@babel/preset-typescript", { allowDeclareFields: true }]],
    plugins: ["@babel/plugin-transform-modules-commonjs"],
    configFile: false,
  });
  const scope = { exports: {}, require, ...globals };
  new Function(...Object.keys(scope), code)(...Object.values(scope));
  return scope.exports;
}

module.exports = { evaluate, expanded, refusal, withImport };
