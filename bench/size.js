const esbuild = require("esbuild");
const helpers = require("../dist/helpers.json");
const { expand } = require("../dist/hosts/expand");
const hand = require("./by-hand");

const SHAPE = `import { derive, Display } from "derive.macro";
type Shape =
  /** @display("circle of radius {radius}") */ | { kind: "circle"; radius: number }
  /** @display("{width} by {height}") */ | { kind: "rect"; width: number; height: number }
  /** @display("label {text}") */ | { kind: "label"; text: string };
export const { display } = derive(Display).for<Shape>();`;

const minified = (code) =>
  Buffer.byteLength(esbuild.transformSync(code, { loader: "ts", format: "esm", minify: true }).code);

function withNeeded(name) {
  const names = new Set([name]);
  for (const each of names)
    for (const [, other] of helpers[each].matchAll(/\$(\w+)/g)) if (other in helpers) names.add(other);
  return `${[...names].map((each) => helpers[each]).join("\n")}\nexport { $${name} as a };`;
}

function size() {
  const [ours, byHand] = [minified(expand(SHAPE).code), minified(`export ${hand.display}`)];
  return [
    ["Size, minified", "Result"],
    ["Display with plain placeholders, against hand-written", `${(ours / byHand).toFixed(2)} (${ours} bytes)`],
  ];
}

function helperSizes() {
  const rows = Object.keys(helpers).map((name) => [
    `_${name}`,
    minified(`${helpers[name]}\nexport { $${name} as a };`),
    minified(withNeeded(name)),
  ]);
  return [["Helper", "Bytes, minified", "With the helpers it needs"], ...rows.sort((a, b) => b[2] - a[2])];
}

module.exports = { helperSizes, size };
