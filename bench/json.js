const assert = require("node:assert");
const v8 = require("node:v8");
const esbuild = require("esbuild");
const { CHECKERS, WRITER } = require("./json-contenders");
const { allocatedBy, cpuClock, fastest, inChildren, median, root, timeOf } = require("./measure");

const ORDERS = 300;
const ROUNDS = 25;
/** A shared machine can run at half speed for a whole process, so each contender gets several. */
const TURNS = 8;

/** A contender's function, and the size of its minified bundle. */
function built(contents) {
  const bundle = (format) => {
    const stdin = { contents, loader: "ts", resolveDir: root };
    return esbuild.buildSync({ stdin, format, bundle: true, minify: true, write: false }).outputFiles[0].text;
  };
  const module = {};
  new Function("module", bundle("cjs"))(module);
  return { run: module.exports.check, bytes: Buffer.byteLength(bundle("esm")) };
}

const PAYMENTS = [{ kind: "card", last4: "4242", expires: 2030 }, { kind: "transfer", iban: "DE02" }, { kind: "cash" }];

function orderOf(n, lineCount = 5) {
  return {
    id: n,
    paid: n % 2 === 0,
    ...(n % 4 === 0 && { note: `ring ${n} times` }),
    customer: { name: `Customer ${n}`, address: { street: `${n} High Street`, city: "Leeds" } },
    lines: Array.from({ length: lineCount }, (_, index) => ({ sku: `sku-${index}`, count: index, price: n + 0.5 })),
    payment: PAYMENTS[n % 3],
  };
}

const parsed = (value) => JSON.parse(JSON.stringify(value));

const ordersOf = () => parsed(Array.from({ length: ORDERS }, (_, n) => orderOf(n)));

function loopOver(run, orders, passes) {
  const results = [];
  return () => {
    for (let pass = 0; pass < passes; pass++) for (let at = 0; at < ORDERS; at++) results[at] = run(orders[at]);
  };
}

function assertChecks(run, orders) {
  const [order] = orders;
  const padded = { ...order, extra: 1, lines: order.lines.map((line) => ({ ...line, extra: 1 })) };
  assert.deepStrictEqual(parsed([...orders, padded].map((each) => run(each))), [...orders, order]);
  assert.throws(() => run({ ...order, lines: [{ sku: 1 }] }));
}

// Contenders in one process slow each other down, since their results share V8's hidden classes.
const alone = inChildren(module, {
  check(source) {
    // V8 otherwise decides by chance to allocate the results in the slower old space.
    v8.setFlagsFromString("--no-allocation-site-pretenuring");
    const [{ run, bytes }, orders] = [built(source), ordersOf()];
    const [time] = fastest(cpuClock, ROUNDS * 4, [loopOver(run, orders, 20)]);
    assertChecks(run, orders);
    return { time, bytes };
  },
});

const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;

function checking() {
  const turns = Array.from({ length: TURNS }, () => Object.values(CHECKERS).map((source) => alone.check(source)));
  const [first] = turns;
  const times = first.map((_, at) => Math.min(...turns.map((turn) => turn[at].time)));
  return Object.keys(CHECKERS).map((name, at) => [name, (times[at] / times[0]).toFixed(2), kilobytes(first[at].bytes)]);
}

function writing() {
  const [{ run, bytes }, orders] = [built(WRITER), ordersOf()];
  const loops = [JSON.stringify, (order) => JSON.stringify(run(order))].map((write) => loopOver(write, orders, 10));
  const [plain, ours] = fastest(cpuClock, ROUNDS, loops);
  return ["`JSON.stringify(serialize(v))`, with `JSON.stringify(v)` as 1", (ours / plain).toFixed(2), kilobytes(bytes)];
}

/**
 * One small order would fit between two garbage collections, so ten are read and kept, against one of ten times the
 * size. Invalid data is wrong only at its end, so that all of it is read.
 */
function growth() {
  const { run } = built(CHECKERS["derive.macro"]);
  const attempt = (data) => {
    try {
      return run(data);
    } catch (error) {
      return assert.strictEqual(error.issues.length, 1);
    }
  };
  const valid = [Array.from({ length: 10 }, () => orderOf(1, 20_000)), [orderOf(1, 200_000)]].map(parsed);
  const invalid = valid.map((orders) => orders.map((order) => ({ ...order, lines: [...order.lines, null] })));
  return Object.entries({ valid, invalid }).flatMap(([name, sides]) => {
    const works = sides.map((orders) => () => orders.map(attempt));
    const [small, large] = works.map((work) => median(Array.from({ length: 41 }, () => timeOf(cpuClock, work))));
    const [less, more] = works.map((work) => median(Array.from({ length: 9 }, () => allocatedBy(work))));
    return [
      [`200,000 lines of ${name} data, with 20,000 as 1`, ((10 * large) / small).toFixed(1), ""],
      ["The memory that it allocates, likewise", ((10 * more) / less).toFixed(1), ""],
    ];
  });
}

module.exports = async function json() {
  return [["Checking an order", "Time", "Minified"], ...checking(), writing(), ...growth()];
};
