const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

const root = path.join(__dirname, "..");
const times = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join("\n");
const IMPORT =
  'import { derive, Clone, Constructor, Debug, Display, Eq, IsVariant, Match, Unwrap } from "derive.macro";\n';

const SOURCES = {
  types: (count) =>
    times(
      count,
      (n) => `export type Shape${n} =
      /** @display("circle of radius {radius}") */
      | { kind: "circle"; radius: number }
      /** @display("{width} by {height:.1}") */
      | { kind: "rect"; width: number; height: number }
      | { kind: "empty" };
      export const Shape${n} = derive(Display, Debug, IsVariant).for<Shape${n}>();`,
    ),
  lean: (count) => SOURCES.types(count).replaceAll(", Debug, IsVariant", ""),
  variants: (
    count,
  ) => `export type Wide = ${times(count, (n) => `/** @display("v${n} {a}") */ | { kind: "v${n}"; a: number }`)};
    export const Wide = derive(Display, Debug, Constructor, IsVariant, Unwrap, Match).for<Wide>();`,
  fields: (count) => `interface Long { ${times(count, (n) => `f${n}: number;`)} }
    export const Long = derive(Debug, Constructor, Eq, Clone).for<Long>();`,
};

/** Each measurement has a process of its own, with a 1 GiB heap. */
function inChild(...args) {
  const flags = ["--max-old-space-size=1024"];
  return JSON.parse(execFileSync(process.execPath, [...flags, __filename, ...args], { encoding: "utf8" }));
}

function fastest(runs, work) {
  const durations = Array.from({ length: runs }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return Math.min(...durations);
}

function measure(kind, count) {
  const babel = require("@babel/core");
  const macros = [require("babel-plugin-macros"), { resolvePath: () => require.resolve(root) }];
  const options = {
    filename: "input.ts",
    configFile: false,
    compact: false,
    presets: [require("@babel/preset-typescript")],
    plugins: [macros],
  };
  babel.transformSync("", options);
  if (kind === "load") return { time: fastest(1, () => require("../dist/macro")) };
  const source = IMPORT + SOURCES[kind](count);
  const before = process.resourceUsage().maxRSS;
  babel.transformSync(source, options);
  const memory = process.resourceUsage().maxRSS - before;
  const { code } = require("../dist/hosts/expand").expand(source);
  const runs = count > 1000 ? 2 : 12;
  return {
    memory,
    time: fastest(runs, () => babel.transformSync(source, options)),
    plain: fastest(runs, () => babel.transformSync(code, options)),
  };
}

function checkingTime(compiler) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "derive-macro-"));
  fs.mkdirSync(path.join(folder, "node_modules"));
  fs.symlinkSync(root, path.join(folder, "node_modules/derive.macro"));
  const use = "\nWide.match(Wide.V7({ a: 1 }), { v3: Wide.unwrapV3, _: Wide.isV9 });";
  const check = (source) => {
    fs.writeFileSync(path.join(folder, "input.ts"), source);
    const args = [
      path.join(root, "node_modules", compiler, "bin/tsc"),
      "--noEmit",
      "--strict",
      "--skipLibCheck",
      "--lib",
      "es2022",
      "input.ts",
    ];
    return fastest(3, () => execFileSync(process.execPath, args, { cwd: folder }));
  };
  const [empty, full] = [check(""), check(IMPORT + SOURCES.variants(200) + use)];
  fs.rmSync(folder, { recursive: true });
  return `${full.toFixed(0)} ms (an empty file: ${empty.toFixed(0)} ms)`;
}

const overhead = ({ time, plain }) => `${(time / plain).toFixed(2)} times the time`;

function buildTime() {
  const lean = inChild("lean", 500);
  const small = { types: inChild("types", 500), variants: inChild("variants", 1000), fields: inChild("fields", 1000) };
  const growth = Object.entries({ types: 500, variants: 1000, fields: 1000 }).map(([kind, count]) => {
    const large = inChild(kind, count * 10);
    const [time, plain, memory] = ["time", "plain", "memory"].map((figure) =>
      (large[figure] / small[kind][figure]).toFixed(1),
    );
    return [
      `${count * 10} ${kind}, against ${count}`,
      `${time} times the time (Babel on the expansion: ${plain}), ${memory} times the memory`,
    ];
  });
  return [
    ["Build", "Result"],
    ["500 unions with Display, against Babel on their expansion", overhead(lean)],
    ["The same with Display, Debug and IsVariant", overhead(small.types)],
    ...growth,
    ["Loading the macro, once Babel is loaded", `${inChild("load").time.toFixed(0)} ms`],
    ["TypeScript 6 on a 200-variant union", checkingTime("typescript")],
    ["TypeScript 7 on the same", checkingTime("typescript7")],
  ];
}

if (require.main === module) console.log(JSON.stringify(measure(process.argv[2], Number(process.argv[3]))));
module.exports = buildTime;
