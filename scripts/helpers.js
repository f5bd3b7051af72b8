// Stores the source of each helper in dist, where the macro finds it.
const fs = require("node:fs");
const path = require("node:path");
const babel = require("@babel/core");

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
      const { name } = node.id ?? node.declarations[0].id;
      return [name.slice(1), babel.transformFromAstSync(babel.types.program([node]), "", bare).code];
    });
}

function helperFoldersIn(folder) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => path.basename(name) === "helpers");
  return names.sort().map((name) => path.join(folder, name));
}

function writeHelpers() {
  const files = helperFoldersIn(src).flatMap((folder) => fs.readdirSync(folder).map((name) => path.join(folder, name)));
  const entries = files.flatMap(helpersIn);
  const repeated = entries.find(([name], index) => entries.findIndex(([other]) => other === name) !== index);
  if (repeated) throw new Error(`Two helpers are called ${repeated[0]}.`);
  fs.writeFileSync(path.join(dist, "helpers.json"), JSON.stringify(Object.fromEntries(entries), null, 2));
}

module.exports = { helperFoldersIn, writeHelpers };
