const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { cpuClock, fastest, inChildren, inProject, root, timeOf, wallClock } = require("./measure");
const { LARGE, ordinary } = require("./sources");

const DERIVES = "Display, Debug, IsVariant";

/** Babel with the macro and the TypeScript preset, with all but the macro loaded. */
function babel() {
  const { transformSync } = require("@babel/core");
  const options = {
    filename: "input.ts",
    configFile: false,
    compact: false,
    presets: [require("@babel/preset-typescript")],
    plugins: [[require("babel-plugin-macros"), { resolvePath: () => require.resolve(root) }]],
  };
  transformSync("", options);
  return (source) => transformSync(source, options);
}

function load(source) {
  const callback = (error) => {
    if (error) throw error;
  };
  const ignore = () => {};
  const resourcePath = path.join(__dirname, "input.ts");
  const context = { resourcePath, callback, addDependency: ignore, addMissingDependency: ignore, emitWarning: ignore };
  require("../dist/hosts/bundlers/loader").call(context, source);
}

const child = inChildren(module, {
  underBabel(kind, count) {
    const [compile, source] = [babel(), LARGE[kind](count)];
    const { code } = require("../dist/hosts/expand").expand(source);
    return fastest(cpuClock, 10, [() => compile(source), () => compile(code)]);
  },
  loader(derives) {
    const { parse } = require("@babel/parser");
    const source = ordinary(derives);
    return fastest(wallClock, 500, [
      () => load(source),
      () => parse(source, { sourceType: "module", plugins: ["typescript"] }),
    ]);
  },
  growth(kind, count) {
    const [small, large] = [LARGE[kind](count), LARGE[kind](count * 10)];
    const tenSmall = () => Array.from({ length: 10 }, () => load(small));
    const [ofLarge, ofTen] = fastest(cpuClock, 3, [() => load(large), tenSmall]);
    return { large: ofLarge, mean: ofTen / 10, best: fastest(cpuClock, 5, [() => load(small)])[0] };
  },
  firstFile() {
    const source = ordinary(DERIVES);
    return timeOf(wallClock, () => load(source));
  },
});

function checkingTimes(compiler) {
  const tsc = path.join(root, "node_modules", compiler, "bin/tsc");
  return inProject({ "derive.macro": "." }, (folder) => {
    const check = (source) => () => {
      fs.writeFileSync(path.join(folder, "input.ts"), source);
      execFileSync(process.execPath, [tsc, "--noEmit", "--skipLibCheck", "--lib", "es2022"], { cwd: folder });
    };
    const use = "\nWide.match(Wide.V7({ a: 1 }), { v3: Wide.unwrapV3, _: Wide.isV9 });";
    return fastest(wallClock, 3, [check(LARGE.variants(200) + use), check("")]);
  });
}

const ms = (time) => `${time < 10 ? time.toFixed(1) : time.toFixed(0)} ms`;
const row = (name, against, [time, base]) => [name, against, (time / base).toFixed(2), ms(time)];

module.exports = function buildTime() {
  const expansion = "Babel on their expansion";
  const growth = Object.entries({ types: 200, variants: 500, fields: 500 }).flatMap(([kind, count]) => {
    const { large, mean, best } = child.growth(kind, count);
    return [
      row(`The loader, ${count * 10} ${kind}`, "a tenth as many, on average", [large, mean]),
      row("The same", "a tenth as many, at best", [large, best]),
    ];
  });
  const firstFile = Math.min(...Array.from({ length: 5 }, () => child.firstFile()));
  return [
    ["Build", "Against", "Ratio", "Time"],
    row(`Babel, 500 unions with ${DERIVES}`, expansion, child.underBabel("types", 500)),
    row("The loader, a 350-line file with Display", "@babel/parser", child.loader("Display")),
    row(`The same with ${DERIVES}`, "@babel/parser", child.loader(DERIVES)),
    ["The same as a process's first file", "", "", ms(firstFile)],
    ...growth,
    row("tsc 6, a union of 200 variants", "an empty file", checkingTimes("typescript")),
    row("tsc 7, the same", "an empty file", checkingTimes("typescript7")),
  ];
};
