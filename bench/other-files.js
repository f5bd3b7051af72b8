const fs = require("node:fs");
const path = require("node:path");
const { inChildren, inProject, median, timeOf, wallClock } = require("./measure");

const IMPORT = 'import { derive, Debug, Display, IsVariant } from "derive.macro";\n';
const upTo = (count) => Array.from({ length: count }, (_, index) => index);

const variant = (n) => `/** @display("v${n} {a}") */\nexport interface V${n} { kind: "v${n}"; a: number; b: string }\n`;
const union = (numbers) =>
  `type All = ${numbers.map((n) => `V${n}`).join(" | ")};\nexport const All = derive(Debug, Display, IsVariant).for<All>();`;
const schema = (n) => `${IMPORT}import { z } from "zod";
  const mark = z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("dot${n}"), note: z.string().optional() }),
    z.object({ kind: z.literal("line${n}"), length: z.number(), style: z.enum(["solid", "dashed"]) }),
  ]);
  export const Mark = derive(Debug, IsVariant).for<z.infer<typeof mark>>();`;

function write(folder, name, text) {
  fs.writeFileSync(path.join(folder, name), text);
}

/** The time that one expansion takes. */
function timed(folder, name, source) {
  const { expand } = require("../dist/hosts/expand");
  return timeOf(wallClock, () => expand(source, { filename: path.join(folder, name) }));
}

const child = inChildren(module, {
  tenFiles(folder) {
    const ten = upTo(10);
    for (const n of ten) write(folder, `v${n}.ts`, variant(n));
    const spread = IMPORT + ten.map((n) => `import type { V${n} } from "./v${n}";\n`).join("") + union(ten);
    const together = IMPORT + ten.map(variant).join("") + union(ten);
    const runs = upTo(400).map(() => [timed(folder, "a.ts", spread), timed(folder, "b.ts", together)]);
    return [0, 1].map((side) => median(runs.slice(200).map((run) => run[side])));
  },
  barrel(folder) {
    for (const n of upTo(500)) write(folder, `v${n}.ts`, variant(n));
    write(
      folder,
      "index.ts",
      upTo(500)
        .map((n) => `export * from "./v${n}";\n`)
        .join(""),
    );
    const parser = require("@babel/parser");
    const { parse } = parser;
    let parsed = 0;
    parser.parse = (text, options) => (
      (parsed += /^(export \*|\/\*\* @display)/.test(text) ? 1 : 0),
      parse(text, options)
    );
    timed(folder, "main.ts", `${IMPORT}import type { V250, V499 } from "./index";\n${union([250, 499])}`);
    return parsed;
  },
  checker(folder) {
    for (const n of upTo(21)) write(folder, `mark${n}.ts`, schema(n));
    timed(folder, "plain.ts", IMPORT + variant(0) + union([0]));
    const [first, ...later] = upTo(21).map((n) => timed(folder, `mark${n}.ts`, schema(n)));
    return [first, median(later)];
  },
});

module.exports = function otherFiles() {
  const [spread, together] = inProject({}, child.tenFiles);
  const compilers = Object.entries({ 5: "typescript5", 6: "typescript", 7: "typescript7" }).map(([version, name]) => {
    const [first, later] = inProject({ typescript: `node_modules/${name}`, zod: "node_modules/zod" }, child.checker);
    return [
      `A later file with a zod schema, against the first, on TypeScript ${version}`,
      `${(later / first).toFixed(2)} (${later.toFixed(0)} ms, ${first.toFixed(0)} ms)`,
    ];
  });
  return [
    ["Other files", "Result"],
    ["Ten variants in ten files already read, against one file", (spread / together).toFixed(2)],
    ["Files parsed for two names from a barrel of 500, the barrel included", inProject({}, child.barrel)],
    ...compilers,
  ];
};
