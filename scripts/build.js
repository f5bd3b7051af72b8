// Compiles src into dist, and stores the source of each helper there for the macro to inline.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const babel = require("@babel/core");

const root = path.join(__dirname, "..");
const dist = path.join(root, "dist");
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

function writeHelpers() {
  const folder = path.join(root, "src/helpers");
  const entries = fs.readdirSync(folder).flatMap((name) => helpersIn(path.join(folder, name)));
  const repeated = entries.find(([name], index) => entries.findIndex(([other]) => other === name) !== index);
  if (repeated) throw new Error(`Two helpers are called ${repeated[0]}.`);
  fs.writeFileSync(path.join(dist, "helpers.json"), JSON.stringify(Object.fromEntries(entries), null, 2));
}

/** Only the public entry points need typings, and helpers ship as helpers.json alone. */
function prune() {
  fs.rmSync(path.join(dist, "helpers"), { recursive: true });
  const pending = [
    "index.d.mts",
    ...Object.values(require("../package.json").exports).flatMap(({ types }) => types ?? []),
  ];
  const kept = new Set(pending.map((name) => path.join(dist, name.replace("./dist/", ""))));
  for (const file of kept) {
    if (!fs.existsSync(file)) continue;
    for (const [, name] of fs.readFileSync(file, "utf8").matchAll(/(?:from |import\()"(\.[^"]*?)(?:\.js)?"/g))
      kept.add(path.join(path.dirname(file), `${name}.d.ts`));
  }
  for (const name of fs.readdirSync(dist, { recursive: true })) {
    if (/\.d\.m?ts$/.test(name) && !kept.has(path.join(dist, name))) fs.rmSync(path.join(dist, name));
  }
}

fs.rmSync(dist, { recursive: true, force: true });
const tsc = path.join(path.dirname(require.resolve("typescript7/package.json")), "bin/tsc");
if (spawnSync(process.execPath, [tsc, "-p", root], { stdio: "inherit" }).status !== 0) process.exit(1);
writeHelpers();
prune();
fs.chmodSync(path.join(dist, "hosts/bin.js"), 0o755);
