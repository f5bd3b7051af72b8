const fs = require("node:fs");
const path = require("node:path");
const { transformSync } = require("esbuild");
const { expand } = require("../../dist/hosts/expand");
const { withImport } = require("./compile");
const { folderWith } = require("./folders");

/** A folder of these files, in which each script that uses the macro imports it. */
function sourcesIn(files) {
  const usesMacro = (name, text) => /\.[jt]s$/.test(name) && /\b(derive|format)\(/.test(text);
  const entries = Object.entries(files).map(([name, text]) => [name, usesMacro(name, text) ? withImport(text) : text]);
  return folderWith(Object.fromEntries(entries));
}

function expandFile(filename) {
  return expand(fs.readFileSync(filename, "utf8"), { filename });
}

function load(filename, loaded) {
  if (!loaded.has(filename)) {
    const module = { exports: {} };
    loaded.set(filename, module);
    const { code } = transformSync(expandFile(filename).code, { loader: "ts", format: "cjs", target: "es2022" });
    const find = (name) => {
      const stem = path.resolve(path.dirname(filename), name.replace(/\.js$/, ""));
      return [`${stem}.ts`, `${stem}/index.ts`].find(fs.existsSync);
    };
    const imports = (name) => (name.startsWith(".") ? load(find(name), loaded) : require(name));
    new Function("module", "exports", "require", code)(module, module.exports, imports);
  }
  return loaded.get(filename).exports;
}

/** Expands and runs `main.ts` among other files, and gives its exports. */
function runAmong(files, main) {
  return load(path.join(sourcesIn({ ...files, "main.ts": main }), "main.ts"), new Map());
}

/** The message that `main.ts` is refused with, less the folder. */
function refusalAmong(files, main, expandIt = expandFile) {
  const folder = sourcesIn({ ...files, "main.ts": main });
  try {
    expandIt(path.join(folder, "main.ts"));
  } catch (error) {
    if (error.name !== "MacroError") throw error;
    return error.message.slice(error.message.indexOf("derive.macro found")).replaceAll(folder + path.sep, "");
  }
  throw new Error(`This was expected to be refused:\n${main}`);
}

module.exports = { expandFile, refusalAmong, runAmong, sourcesIn };
