const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { build } = require("./build");
const { LAWS } = require("./laws");
const { listingOf, programOf } = require("./program");
const { areAlike, makerOf } = require("./values");

const BATCH = 20;
const MOST_CHANGES = 40;
const LOCATED = /^\S*(?:main|other)\.ts:\d+:\d+: (.+) \[(DM\d+)\]$/m;

/** For a longer search: `PROGRAMS_COUNT=20000 PROGRAMS_SEED=1000 npm test -- whole-programs`. */
function seedsFor(usualCount) {
  const { PROGRAMS_SEED = 1, PROGRAMS_COUNT = usualCount } = process.env;
  return Array.from({ length: Number(PROGRAMS_COUNT) }, (_, index) => Number(PROGRAMS_SEED) + index);
}

/** What a search found: for each kind of fault or refusal, how often, and the smallest program that shows it. */
class Findings {
  #kinds = new Map();

  add(kind, program, detail) {
    const example = `${detail}\n${listingOf(program)}`;
    const known = this.#kinds.get(kind) ?? { kind, seeds: new Set(), example };
    this.#kinds.set(kind, known);
    known.seeds.add(program.seed);
    if (example.length < known.example.length) known.example = example;
  }

  list() {
    return [...this.#kinds.values()].map(({ kind, seeds, example }) => ({ kind, count: seeds.size, example }));
  }
}

/** Calls `visit(programs, folder)` for each batch, with a folder that is removed afterwards. */
function forBatches(seeds, options, visit) {
  for (let start = 0; start < seeds.length; start += BATCH) {
    const programs = seeds.slice(start, start + BATCH).map((seed) => programOf(seed, options));
    const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "derive-macro-")));
    try {
      visit(programs, folder);
    } finally {
      fs.rmSync(folder, { recursive: true });
    }
  }
}

function subjectOf(program, exported) {
  const make = makerOf(program, exported);
  const original = make();
  const stride = Math.ceil(program.leaves.length / MOST_CHANGES);
  const changes = program.leaves.flatMap((leaf, index) => {
    if (index % stride !== 0) return [];
    const value = make([index]);
    return [{ index, leaf, value, isAlike: areAlike(original, value, { isLoose: true }) }];
  });
  return { program, companion: exported[program.companion], make, changes };
}

function* breachesOf(program, exported, laws) {
  let subject;
  try {
    subject = subjectOf(program, exported);
  } catch (error) {
    return yield [`making a value throws ${error.name}`, error.message];
  }
  for (const derive of program.derives.filter((name) => name in laws)) {
    try {
      for (const [kind, detail] of laws[derive](subject)) yield [`${derive} ${kind}`, detail];
    } catch (error) {
      yield [`${derive} throws ${error.name}`, error.message];
    }
  }
}

/** Builds the program of each seed, and holds it to the laws. The other options are those of `programOf`. */
function search(seeds, { laws = LAWS, buildOptions, ...options } = {}) {
  const [faults, refusals, features] = [new Findings(), new Findings(), new Set()];
  let built = 0;
  forBatches(seeds, options, (programs, folder) => {
    for (const { program, exported, error } of build(programs, folder, buildOptions)) {
      if (error) {
        const [, sentence, code] = (error.name === "MacroError" && LOCATED.exec(error.message)) || [];
        if (code && !/\bbug\b/.test(error.message)) refusals.add(code, program, sentence);
        else faults.add(`the build throws ${error.name}`, program, error.message);
        continue;
      }
      built++;
      for (const feature of program.features) features.add(feature);
      for (const [kind, detail] of breachesOf(program, exported, laws)) faults.add(kind, program, detail);
    }
  });
  return { built, features, faults: faults.list(), refusals: refusals.list() };
}

module.exports = { Findings, forBatches, search, seedsFor };
