const esbuild = require("esbuild");
const { expand } = require("../dist/hosts/expand");
const hand = require("./by-hand");

const SHAPE = `type Subject =
  /** @display("circle of radius {radius}") */ | { kind: "circle"; radius: number }
  /** @display("{width} by {height}") */ | { kind: "rect"; width: number; height: number }
  /** @display("label {text}") */ | { kind: "label"; text: string };`;
const OPEN = "type Subject = { id: number; payload: unknown };";

const DERIVES = ["Display", "Debug", "PartialEq", "Clone", "Error", "FromStr", "Serialize", "Deserialize"];

const minified = (code) =>
  Buffer.byteLength(esbuild.transformSync(code, { loader: "ts", format: "esm", minify: true }).code);

function bytes(name, type, declared = "Subject") {
  const call = `export const ${declared} = derive(${name}).for<Subject>();`;
  return minified(expand(`import { derive, ${name} } from "derive.macro";\n${type}\n${call}`).code);
}

module.exports = function size() {
  const display = bytes("Display", SHAPE, "{ display }");
  return [
    ["Size, minified", "Bytes"],
    ["`display` alone, and written by hand", `${display}, ${minified(`export ${hand.display}`)}`],
    ...DERIVES.map((name) => [name, bytes(name, SHAPE)]),
    ...["Debug", "PartialEq", "Clone"].map((name) => [`${name}, with a field of unknown type`, bytes(name, OPEN)]),
  ];
};
