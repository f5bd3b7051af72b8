const fs = require("node:fs");
const path = require("node:path");
const esbuild = require("esbuild");
const { expand } = require("../../../dist/hosts/expand");
const { freeNames } = require("./free-names");

const FILES = ["other", "main"];
const MODULE_NAMES = ["module", "require"];
const SHARED_HELPERS = path.join(__dirname, "../../../dist/shared-helpers/_all.mjs");

/** Writes programs as one pair of files in a new folder, and gives the files' names and texts. */
function writeBatch(programs, parent) {
  const folder = fs.mkdtempSync(path.join(parent, "batch-"));
  const derives = [...new Set(programs.flatMap((program) => program.derives))];
  return FILES.map((file) => {
    const parts = [...programs.map((program) => program[file]), `import { derive, ${derives} } from "derive.macro";`];
    const [filename, text] = [path.join(folder, `${file}.ts`), parts.join("\n")];
    fs.writeFileSync(filename, text);
    return { filename, text };
  });
}

function scriptOf(code, options) {
  return esbuild.transformSync(code, { loader: "ts", format: "cjs", ...options }).code;
}

function exportsOf(script, imports) {
  const module = { exports: {} };
  new Function(...MODULE_NAMES, script)(module, imports);
  return module.exports;
}

/** `helpers` is the option of `expand`, and the other options are esbuild's. */
function load(files, { helpers, ...options }) {
  const scripts = files.map(({ filename, text }) => scriptOf(expand(text, { filename, helpers }).code, options));
  const free = scripts.flatMap(freeNames).filter((name) => !MODULE_NAMES.includes(name));
  if (free.length > 0) throw new ReferenceError(`free names in generated code: ${free.join(", ")}`);
  const exported = {};
  const shared = helpers === "shared" && exportsOf(scriptOf(fs.readFileSync(SHARED_HELPERS, "utf8"), options));
  const imports = (name) => (name === "derive.macro/helpers" ? shared : exported);
  for (const script of scripts) Object.assign(exported, exportsOf(script, imports));
  return exported;
}

/** The programs that a MacroError points into. */
function blamed(programs, { message }) {
  const places = [...message.matchAll(/^\S*(main|other)\.ts:(\d+):\d+: /gm)];
  const ends = { main: 0, other: 0 };
  return programs.filter((program) => {
    const starts = { ...ends };
    for (const file of FILES) ends[file] += program[file].split("\n").length;
    return places.some(([, file, line]) => line > starts[file] && line <= ends[file]);
  });
}

/** Expands and loads programs together, since that is much faster. Each gets `exported`, or else its own `error`. */
function build(programs, folder, options = {}) {
  if (programs.length === 0) return [];
  try {
    const exported = load(writeBatch(programs, folder), options);
    return programs.map((program) => ({ program, exported }));
  } catch (error) {
    if (programs.length === 1) return [{ program: programs[0], error }];
    const named = blamed(programs, error);
    const suspects = named.length > 0 ? named : programs;
    const rest = programs.filter((program) => !suspects.includes(program));
    return [...suspects.map((program) => [program]), rest].flatMap((batch) => build(batch, folder, options));
  }
}

module.exports = { build, writeBatch };
