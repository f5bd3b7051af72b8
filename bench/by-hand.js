// What a careful person would write for the types in subjects.ts.

function display(shape) {
  switch (shape.kind) {
    case "circle":
      return `circle of radius ${shape.radius}`;
    case "rect":
      return `${shape.width} by ${shape.height}`;
    case "label":
      return `label ${shape.text}`;
  }
}

function debug(shape) {
  switch (shape.kind) {
    case "circle":
      return `Circle { radius: ${shape.radius} }`;
    case "rect":
      return `Rect { width: ${shape.width}, height: ${shape.height} }`;
    case "label":
      return `Label { text: ${JSON.stringify(shape.text)} }`;
  }
}

function match(shape, arms) {
  switch (shape.kind) {
    case "circle":
      return arms.circle(shape);
    case "rect":
      return arms.rect(shape);
    case "label":
      return arms.label(shape);
  }
}

function from(value) {
  if (typeof value === "number") return { kind: "number", value };
  if (typeof value === "string") return { kind: "text", value };
  if (typeof value === "boolean") return { kind: "flag", value };
  throw new TypeError("Not a cell");
}

function equalOrders(a, b) {
  if (a.id !== b.id || a.customer.name !== b.customer.name || a.customer.vip !== b.customer.vip) return false;
  if (a.lines.length !== b.lines.length) return false;
  for (let index = 0; index < a.lines.length; index++) {
    if (a.lines[index].sku !== b.lines[index].sku || a.lines[index].count !== b.lines[index].count) return false;
  }
  return a.at.getTime() === b.at.getTime();
}

function equalTrees(a, b) {
  if (a.size !== b.size || a.children.length !== b.children.length) return false;
  for (let index = 0; index < a.children.length; index++)
    if (!equalTrees(a.children[index], b.children[index])) return false;
  return true;
}

function cloneOrder({ id, customer, lines, at }) {
  return {
    id,
    customer: { name: customer.name, vip: customer.vip },
    lines: lines.map(({ sku, count }) => ({ sku, count })),
    at: new Date(at.getTime()),
  };
}

class MissingError extends Error {
  constructor(key) {
    super(`no entry for ${key}`);
    this.name = "MissingError";
    this.kind = "missing";
    this.key = key;
  }
}

const isCircle = (shape) => shape.kind === "circle";
const add = (a, b) => ({ x: a.x + b.x, y: a.y + b.y, z: a.z + b.z });
const price = (amount) => amount.toFixed(2);
const quoted = (text) => JSON.stringify(text);

module.exports = {
  add,
  cloneOrder,
  debug,
  display,
  equalOrders,
  equalTrees,
  from,
  isCircle,
  match,
  MissingError,
  price,
  quoted,
};
