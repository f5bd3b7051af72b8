const fs = require("node:fs");
const path = require("node:path");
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
  const folder = path.join(__dirname, "../src/helpers");
  const sizes = (name) =>
    `\`${name}\` ${minified(`${helpers[name]}\nexport { $${name} as a };`)}/${minified(withNeeded(name))}`;
  const rows = fs.readdirSync(folder).map((file) => {
    const names = fs.readFileSync(path.join(folder, file), "utf8").match(/(?<=^(export )?(function|const) )\w+/gm);
    return [path.parse(file).name, names.map(sizes).join(", ")];
  });
  return [["Helpers", "Bytes, minified: alone/with the helpers it needs"], ...rows];
}

module.exports = { helperSizes, size };
