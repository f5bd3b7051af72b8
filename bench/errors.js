const esbuild = require("esbuild");
const { expand } = require("../dist/hosts/expand");
const { race } = require("./speed");

const SUBJECTS = `import { derive, Error } from "derive.macro";
/** @error("cannot load {key}") */
type Load = { key: string; source: Error };
export const Load = derive(Error).for<Load>();

/** @error("cannot load {key}") */
export class LoadError extends derive(Error).base() {
  constructor(readonly key: string, readonly source: Error) { super(); }
}`;

class LoadError extends Error {
  constructor(key, source) {
    super(`cannot load ${key}`, { cause: source });
    this.name = "LoadError";
    this.key = key;
    this.source = source;
  }
}

function derived() {
  const module = {};
  new Function("module", esbuild.transformSync(expand(SUBJECTS).code, { loader: "ts", format: "cjs" }).code)(module);
  return { ...module.exports };
}

module.exports = async function errors() {
  const ours = derived();
  const reset = new Error("reset");
  const contenders = {
    companion: (key, source) => ours.Load.new({ key, source }),
    class: (key, source) => new ours.LoadError(key, source),
  };
  const rows = [["Creating an error with a source, with a hand-written class as 1", "derive.macro"]];
  for (const [name, create] of Object.entries(contenders)) {
    const [ratio] = await race({
      inputs: Array.from({ length: 300 }, (_, index) => String(index)),
      second: () => reset,
      hand: (key, source) => new LoadError(key, source),
      ours: create,
      outcome: ({ message, key, source, cause }) => [message, key, source, cause],
    });
    rows.push([name, ratio]);
  }
  return rows;
};
