const esbuild = require("esbuild");
const objectHash = require("object-hash");
const { expand } = require("../dist/hosts/expand");
const { race } = require("./speed");

const SUBJECTS = `import { derive, Hash, Ord } from "derive.macro";
type Order = { id: number; customer: { name: string; vip: boolean }; lines: { sku: string; count: number }[]; at: Date };
export const Order = derive(Ord, Hash).for<Order>();

type Task = { kind: "urgent"; level: number; title?: string } | { kind: "later"; due: Date };
export const Task = derive(Ord).for<Task>();

type Tree = { size: number; children: Tree[] };
export const Tree = derive(Ord).for<Tree>();`;

const sign = (one, other) => (one < other ? -1 : one > other ? 1 : 0);
const byText = (one, other) => (one === other ? 0 : one < other ? -1 : 1);

function compareOrders(one, other) {
  const head =
    sign(one.id, other.id) ||
    byText(one.customer.name, other.customer.name) ||
    sign(+one.customer.vip, +other.customer.vip);
  if (head) return head;
  for (let index = 0; index < one.lines.length && index < other.lines.length; index++) {
    const line = one.lines[index];
    const rival = other.lines[index];
    const order = byText(line.sku, rival.sku) || sign(line.count, rival.count);
    if (order) return order;
  }
  return sign(one.lines.length, other.lines.length) || sign(one.at.getTime(), other.at.getTime());
}

function compareTasks(one, other) {
  if (one.kind !== other.kind) return one.kind === "urgent" ? -1 : 1;
  if (one.kind === "later") return sign(one.due.getTime(), other.due.getTime());
  if (one.level !== other.level) return one.level < other.level ? -1 : 1;
  if (one.title === undefined || other.title === undefined) return sign(+!other.title, +!one.title);
  return byText(one.title, other.title);
}

function compareTrees(one, other) {
  if (one.size !== other.size) return one.size < other.size ? -1 : 1;
  for (let index = 0; index < one.children.length && index < other.children.length; index++) {
    const order = compareTrees(one.children[index], other.children[index]);
    if (order) return order;
  }
  return sign(one.children.length, other.children.length);
}

const orderOf = (n, time = n) => ({
  id: n,
  customer: { name: `c${n}`, vip: false },
  lines: [1, 2, 3].map((count) => ({ sku: `s${count}`, count })),
  at: new Date(time),
});
const taskOf = (n) =>
  n % 3 ? { kind: "urgent", level: n % 2, title: n % 5 ? `t${n}` : undefined } : { kind: "later", due: new Date(n) };
const treeOf = (depth) => ({ size: depth, children: depth ? [treeOf(depth - 1), treeOf(depth - 1)] : [] });
const inputs = (make) => Array.from({ length: 300 }, (_, index) => make(index));

module.exports = async function order() {
  const derived = {};
  new Function("module", esbuild.transformSync(expand(SUBJECTS).code, { loader: "ts", format: "cjs" }).code)(derived);
  const { Order, Task, Tree } = derived.exports;
  const comparisons = [
    ["nested record, decided by the last field", Order, compareOrders, orderOf, (n) => orderOf(n, 150)],
    ["tagged union", Task, compareTasks, taskOf, (n) => taskOf((n * 7) >> 1)],
    ["recursive type", Tree, compareTrees, () => treeOf(3), () => treeOf(3)],
  ];
  const rows = [["Order and hashes", "Time"]];
  for (const [name, { compare }, hand, first, second] of comparisons) {
    const [ratio] = await race({ inputs: inputs(first), second, hand, ours: compare });
    rows.push([`\`compare\`, ${name}, with hand-written code as 1`, ratio]);
  }
  const { hash } = await import("ohash");
  const [, others] = await race({
    inputs: inputs(orderOf),
    hand: Order.hash,
    ours: Order.hash,
    others: { ohash: (value) => hash(value), "object-hash": (value) => objectHash(value) },
    // Each has its own function, so only that there is a result can be checked.
    outcome: Boolean,
  });
  return [...rows, ["`hash`, nested record, with derive.macro as 1", others]];
};
