// Compiles src into dist, and stores the source of each helper there for the macro to inline or import.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { helperFoldersIn, writeHelpers } = require("./helpers");

const root = path.join(__dirname, "..");
const dist = path.join(root, "dist");

/** Only the public entry points need typings, and helpers ship only in the forms that writeHelpers gives them. */
function prune() {
  for (const folder of helperFoldersIn(dist)) fs.rmSync(folder, { recursive: true });
  const pending = Object.values(require("../package.json").exports)
    .flatMap((entry) => [entry.types, entry.import?.types])
    .filter(Boolean);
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
fs.chmodSync(path.join(dist, "hosts/cli/bin.js"), 0o755);
