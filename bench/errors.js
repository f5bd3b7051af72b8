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

/** Creates an error with so many more frames on the stack. An engine records ten at most. */
function under(frames, create) {
  if (frames === 0) return create;
  const inner = under(frames - 1, create);
  return (key, source) => inner(key, source);
}

module.exports = async function errors() {
  const ours = derived();
  const reset = new Error("reset");
  const contenders = {
    companion: (key, source) => ours.Load.new({ key, source }),
    class: (key, source) => new ours.LoadError(key, source),
  };
  const rows = [["Error with a source, with a hand-written class as 1", "Shallow stack", "Ten frames"]];
  for (const [name, create] of Object.entries(contenders)) {
    const ratios = [];
    for (const frames of [0, 10]) {
      const [ratio] = await race({
        inputs: Array.from({ length: 300 }, (_, index) => String(index)),
        second: () => reset,
        hand: under(frames, (key, source) => new LoadError(key, source)),
        ours: under(frames, create),
        outcome: ({ message, key, source, cause }) => [message, key, source, cause],
      });
      ratios.push(ratio);
    }
    rows.push([name, ...ratios]);
  }
  return rows;
};
