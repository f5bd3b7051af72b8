// Stores the helpers in dist: as source for the macro to inline, and as modules for expansions to import.
const fs = require("node:fs");
const path = require("node:path");
const babel = require("@babel/core");
const esbuild = require("esbuild");

const src = path.join(__dirname, "../src");
const dist = path.join(__dirname, "../dist");
const bare = { babelrc: false, configFile: false, comments: false };

/** Generated code refers to a helper as `$name`, so helpers refer to each other that way too. */
function markHelperNames() {
  return {
    visitor: {
      Program({ scope }) {
        for (const name of Object.keys(scope.bindings)) scope.rename(name, `$${name}`);
      },
    },
  };
}

function helpersIn(filename) {
  const typescript = require.resolve("@babel/preset-typescript");
  const { code } = babel.transformFileSync(filename, { ...bare, presets: [typescript] });
  const { ast } = babel.transformSync(code.replace(/^export (?!\{)/gm, ""), {
    ...bare,
    plugins: [markHelperNames],
    ast: true,
  });
  return ast.program.body
    .filter((node) => node.type === "FunctionDeclaration" || node.type === "VariableDeclaration")
    .map((node) => {
      const name = (node.id ?? node.declarations[0].id).name.slice(1);
      if (node.kind === "let") throw new Error(`Make the helper ${name} a const, since an import cannot be assigned.`);
      const uses = new Set();
      babel.types.traverseFast(node, (each) => each.type === "Identifier" && uses.add(each.name));
      const code = babel.transformFromAstSync(babel.types.program([node]), "", bare).code;
      return { name, code, uses };
    });
}

function helperFoldersIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => path.basename(name) === "helpers");
  return names.sort().map((name) => path.join(folder, name));
}

/** A constant's value is wrapped in a call that is marked as pure, unless every bundler can see that it is. */
function removable(code) {
  const [, head, value] = /^(const \S+ = )([^]*);$/.exec(code) ?? [];
  const isEvaluated = value && /[(.]/.test(value) && !/^(new (Weak)?(Map|Set)\(\)|\/.*\/\w*)$/.test(value);
  return isEvaluated ? `${head}/* @__PURE__ */ (() => (${value}))();` : code;
}

/** Builds seldom lower the syntax of what they take from a package, so it is done here. */
function lowered(codes) {
  const { code } = esbuild.transformSync(codes.join("\n"), { target: "es2018", supported: { bigint: true } });
  const parts = code.trimEnd().split(/\n(?=function|const|async|var)/);
  if (parts.length !== codes.length) throw new Error("A helper has syntax that cannot be lowered in place to ES2018.");
  return parts;
}

/** Each helper after the constants that its own value may need. */
function inLoadOrder(helpers) {
  const ordered = new Set();
  const seen = new Set();
  function visit(helper) {
    if (seen.has(helper)) return;
    seen.add(helper);
    helper.needs.forEach(visit);
    ordered.add(helper);
  }
  helpers.forEach(visit);
  return [...ordered];
}

/**
 * The helpers as modules: `_all` for bundlers that drop unused functions themselves, and a file for each helper, with
 * `_index` in front, for webpack and Turbopack.
 */
function writeModules(helpers) {
  const folder = path.join(dist, "shared-helpers");
  const write = (name, lines) => fs.writeFileSync(path.join(folder, name), `${lines.join("\n")}\n`);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });

  const all = inLoadOrder(helpers);
  const codes = lowered(all.map(({ code }) => removable(code)));
  // An expansion calls a helper `_name`, so an export of that name needs no `as`.
  const exportOf = ({ name }) => `export { $${name} as _${name} };`;
  write("_all.mjs", [...codes, ...all.map(exportOf)]);
  write("_all.js", ['"use strict";', ...codes, ...all.map(({ name }) => `exports._${name} = $${name};`)]);
  write(
    "_index.mjs",
    all.map(({ name }) => `export { _${name} } from "./${name}.mjs";`),
  );
  for (const [index, helper] of all.entries()) {
    const imports = helper.needs.map(({ name }) => `import { _${name} as $${name} } from "./${name}.mjs";`);
    write(`${helper.name}.mjs`, [...imports, codes[index], exportOf(helper)]);
  }
  const declarations = all.map(({ name }) => `export declare const _${name}: any;`);
  for (const name of ["_all.d.ts", "_all.d.mts"]) write(name, declarations);
  write("_empty.mjs", ["export {};"]);
  write("package.json", [JSON.stringify({ type: "commonjs", sideEffects: false })]);
}

function writeHelpers() {
  const files = helperFoldersIn(src).flatMap((folder) => fs.readdirSync(folder).map((name) => path.join(folder, name)));
  const helpers = files.flatMap(helpersIn);
  // Each names a file, and some file systems ignore case.
  const names = helpers.map(({ name }) => name.toLowerCase());
  const repeated = helpers.find((_, index) => names.indexOf(names[index]) !== index);
  if (repeated) throw new Error(`Two helpers are called ${repeated.name}.`);
  for (const helper of helpers)
    helper.needs = helpers.filter((other) => other !== helper && helper.uses.has(`$${other.name}`));

  const sources = Object.fromEntries(helpers.map(({ name, code }) => [name, code]));
  fs.writeFileSync(path.join(dist, "helpers.json"), JSON.stringify(sources, null, 2));
  writeModules(helpers);
}

module.exports = { helperFoldersIn, writeHelpers };
