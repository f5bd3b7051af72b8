const assert = require("node:assert");
const fs = require("node:fs");
const path = require("node:path");
const { gzipSync } = require("node:zlib");
const esbuild = require("esbuild");
const { SAMPLES, derivedApp, schemaApp } = require("./clinic");
const { barChart } = require("./chart");
const { inProject } = require("./measure");

const COUNTS = [1, 10, 40];
const PACKAGES = { "derive.macro": ".", zod: "node_modules/zod", valibot: "node_modules/valibot" };

const checking = (test) => (name) => `(data) => ${test(name)}`;
const safeParse = checking((name) => `${name}.safeParse(data).success`);
const CONTENDERS = {
  "derive.macro": (count) =>
    derivedApp("Deserialize", { count, use: checking((name) => `${name}.tryDeserialize(data).ok`) }),
  "zod 4": (count) => schemaApp("zod", { count, use: safeParse }),
  "zod/mini": (count) => schemaApp("zod/mini", { count, use: safeParse }),
  Valibot: (count) =>
    schemaApp("valibot", {
      count,
      head: 'import { safeParse } from "valibot";\n',
      use: checking((name) => `safeParse(${name}, data).success`),
    }),
};

/** The bundle is run too, so that no contender is small by not working. */
async function bundleOf(folder, files) {
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  const { outputFiles } = await esbuild.build({
    entryPoints: [path.join(folder, "main.ts")],
    plugins: [require("derive.macro/esbuild")()],
    bundle: true,
    minify: true,
    write: false,
    format: "esm",
  });
  const [{ text }] = outputFiles;
  const { all } = await import(`data:text/javascript,${encodeURIComponent(text)}`);
  for (const [name, accepts] of Object.entries(all)) assert(accepts(SAMPLES[name]()) && !accepts([]), name);
  return text;
}

const kilobytes = (data) => `${(Buffer.byteLength(data) / 1000).toFixed(1)} kB`;

module.exports = function appSize() {
  return inProject(PACKAGES, async (folder) => {
    const rows = [["Checking JSON, minified", "1 type", "10 types", "40 types", "40 types, gzipped"]];
    for (const [name, filesFor] of Object.entries(CONTENDERS)) {
      const bundles = [];
      for (const count of COUNTS) bundles.push(await bundleOf(folder, filesFor(count)));
      rows.push([name, ...bundles.map(kilobytes), kilobytes(gzipSync(bundles.at(-1), { level: 9 }))]);
    }
    const [[title, ...series], ...contenders] = rows.map((row) => row.slice(0, COUNTS.length + 1));
    fs.writeFileSync(path.join(__dirname, "../docs/app-size.svg"), barChart(title, series, contenders));
    return rows;
  });
};
