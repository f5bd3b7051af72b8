const assert = require("node:assert");
const fs = require("node:fs");
const path = require("node:path");
const { inspect } = require("node:util");
const v8 = require("node:v8");
const esbuild = require("esbuild");
const fastDeepEqual = require("fast-deep-equal");
const { printf } = require("fast-printf");
const { sprintf } = require("sprintf-js");
const { match } = require("ts-pattern");
const { expand } = require("../dist/hosts/expand");
const hand = require("./by-hand");
const { median } = require("./measure");

// V8 otherwise decides by chance, for each contender, to allocate its results in the slower old space.
v8.setFlagsFromString("--no-allocation-site-pretenuring");

const ROUNDS = 7;
const INPUTS = 300;
/** A loop is long already, and mitata would otherwise run it 4096 times for each sample. */
const SAMPLING = { min_cpu_time: 2e7, batch_samples: 16, gc: false };

function derived() {
  const { code } = expand(fs.readFileSync(path.join(__dirname, "subjects.ts"), "utf8"));
  const module = {};
  new Function("module", esbuild.transformSync(code, { loader: "ts", format: "cjs" }).code)(module);
  return { ...module.exports };
}

const { Cell, Missing, MissingError, Order, price, quoted, Shape, Tree, Vector } = derived();
const inputs = (make) => Array.from({ length: INPUTS }, (_, index) => make(index));
const shapes = inputs(
  (n) =>
    [
      { kind: "circle", radius: n },
      { kind: "rect", width: n, height: 2.5 },
      { kind: "label", text: `t${n}` },
    ][n % 3],
);
const order = (n) => ({
  id: n,
  customer: { name: `c${n}`, vip: false },
  lines: [1, 2, 3].map((count) => ({ sku: `s${count}`, count })),
  at: new Date(n),
});
const tree = (depth) => ({ size: depth, children: depth ? [tree(depth - 1), tree(depth - 1)] : [] });
const arms = { circle: ({ radius }) => radius, rect: ({ width }) => width, label: ({ text }) => text.length };
const byPattern = (shape) =>
  match(shape)
    .with({ kind: "circle" }, arms.circle)
    .with({ kind: "rect" }, arms.rect)
    .with({ kind: "label" }, arms.label)
    .exhaustive();
const byPrintf = (print) => (shape) => {
  if (shape.kind === "circle") return print("circle of radius %s", shape.radius);
  return shape.kind === "rect" ? print("%s by %s", shape.width, shape.height) : print("label %s", shape.text);
};

/** `outcome` is what must agree between contenders, where their results differ in form. */
const RACES = {
  Display: {
    inputs: shapes,
    hand: hand.display,
    ours: Shape.display,
    others: { "fast-printf": byPrintf(printf), "sprintf-js": byPrintf(sprintf) },
  },
  Debug: {
    inputs: shapes,
    hand: hand.debug,
    ours: Shape.debug,
    others: { "util.inspect": (shape) => inspect(shape) },
    outcome: (text) => text.replace(/^\w+ |kind: '\w+', /g, "").replaceAll("'", '"'),
  },
  "`{:.2}`": { inputs: inputs((n) => n * 1.37), hand: hand.price, ours: price },
  "`{:?}` of a short string": { inputs: inputs((n) => `key ${n}`), hand: hand.quoted, ours: quoted },
  IsVariant: { inputs: shapes, hand: hand.isCircle, ours: Shape.isCircle },
  Match: {
    inputs: shapes,
    second: () => arms,
    hand: hand.match,
    ours: Shape.match,
    others: { "ts-pattern": byPattern },
  },
  From: { inputs: inputs((n) => [n, `s${n}`, n > 9][n % 3]), hand: hand.from, ours: Cell.from },
  Add: {
    inputs: inputs((n) => ({ x: n, y: 1, z: 2 })),
    second: (n) => ({ x: 1, y: n, z: 3 }),
    hand: hand.add,
    ours: Vector.add,
  },
  "equals, nested record": {
    inputs: inputs(order),
    second: order,
    hand: hand.equalOrders,
    ours: Order.equals,
    others: { "fast-deep-equal": fastDeepEqual },
  },
  "equals, recursive type": {
    inputs: inputs(() => tree(3)),
    second: () => tree(3),
    hand: hand.equalTrees,
    ours: Tree.equals,
    others: { "fast-deep-equal": fastDeepEqual },
  },
  Clone: {
    inputs: inputs(order),
    hand: hand.cloneOrder,
    ours: Order.clone,
    others: { structuredClone: (value) => structuredClone(value) },
  },
  "Error, companion": {
    inputs: inputs(String),
    hand: (key) => new hand.MissingError(key),
    ours: (key) => Missing.Missing({ key }),
    outcome: ({ message, key }) => [message, key],
  },
  "Error, class": {
    inputs: inputs(String),
    hand: (key) => new hand.MissingError(key),
    ours: (key) => new MissingError(key),
    outcome: ({ message, key }) => [message, key],
  },
};

let loops = 0;

/** A loop of its own for each contender, so that none is slowed by what V8 learnt from another. */
function loopOver(run, firsts, seconds) {
  const body = `// ${loops++}\nreturn () => { for (let index = 0; index < firsts.length; index++) results[index] = run(firsts[index], seconds[index]); return results; }`;
  return new Function("run", "firsts", "seconds", "results", body)(run, firsts, seconds, []);
}

async function race({ inputs: firsts, second = () => undefined, others, outcome = (result) => result, ...pair }) {
  const { measure } = await import("mitata");
  const seconds = inputs(second);
  const contenders = Object.entries({ ...pair, ...others }).map(([name, run]) => ({
    name,
    loop: loopOver(run, firsts, seconds),
    times: [],
  }));
  for (const { loop } of contenders) assert.deepStrictEqual(loop().map(outcome), contenders[0].loop().map(outcome));
  for (let round = 0; round < ROUNDS; round++) {
    for (const each of contenders) each.times.push((await measure(each.loop, SAMPLING)).p25);
  }
  const [byHand, ours, ...rest] = contenders;
  // Only times from one round are compared, since the harness itself speeds up and slows down as V8 recompiles it.
  const ratio = ({ times }) => median(times.map((time, round) => time / byHand.times[round])).toFixed(2);
  return [ratio(ours), rest.map((each) => `${each.name} ${ratio(each)}`).join(", ")];
}

module.exports = async function speed() {
  const rows = [["Time, with hand-written code as 1", "derive.macro", "Alternatives"]];
  for (const [name, contest] of Object.entries(RACES)) rows.push([name, ...(await race(contest))]);
  return rows;
};

module.exports.race = race;
