const fs = require("node:fs");
const path = require("node:path");
const { writeFiles } = require("../support/folders");
const { attempt, commandsOf, projectIn, recipe, run, running, runtime } = require("../support/projects");
const {
  changeSign,
  count,
  DOUBT,
  DOUBTFUL,
  editSign,
  LIBRARY,
  MISTAKE,
  MISTAKEN,
  SIGN,
} = require("../support/samples");
const { addSchema, SCHEMA_TEXT } = require("../support/schema");

const MODULE = { "package.json": { type: "module" } };
const PLAIN = 'const { format } = require("derive.macro");\nexports.hex = (n) => format("{:x}", n);\n';
const FILES = {
  "library.ts": LIBRARY,
  "plain.cjs": PLAIN,
  "main.ts": `import { Used } from "./library.ts";
import { hex } from "./plain.cjs";
console.log(Used.display({ n: Number(process.argv[2]) }), hex(255));`,
};
const SIGNED = { ...MODULE, ...SIGN, "main.ts": 'import { text } from "./text.ts";\nconsole.log(text);' };
const PRINTING_SCHEMA = { "main.ts": 'import { text } from "./schema/index.ts";\nconsole.log(text);' };
const withSchema = (files, typescript) => addSchema(projectIn("tools", { ...files, ...PRINTING_SCHEMA }), typescript);

describe("Node", () => {
  const [[, ...alone], [, ...afterTsx]] = commandsOf("Node");
  const beforeTsx = ["--import", "derive.macro/register", "--import", "tsx", "main.ts"];
  const REQUIRING = {
    "library.ts": LIBRARY.replace(/import (.*) from (.*);/, "const $1 = require($2);")
      .replaceAll("export ", "")
      .concat("module.exports = { Used };"),
    "main.ts": FILES["main.ts"].replace(/import (.*) from (.*);/g, "const $1 = require($2);"),
  };

  test.each([
    ["node22", "modules", alone, MODULE],
    ["node24", "modules", alone, MODULE],
    ["node22", "CommonJS", alone, REQUIRING],
    ["node24", "CommonJS", alone, REQUIRING],
    ["node24", "modules with --experimental-transform-types", ["--experimental-transform-types", ...alone], MODULE],
    ["node20", "modules after tsx", afterTsx, MODULE],
    ["node20", "CommonJS after tsx", afterTsx, {}],
    ["node20", "modules before tsx", beforeTsx, MODULE],
    ["node24", "modules after tsx", afterTsx, MODULE],
    ["node24", "CommonJS before tsx", beforeTsx, {}],
  ])("%s runs %s, and a stack trace points into the comment", (node, _, args, files) => {
    const project = projectIn("tools", { ...FILES, ...files });
    expect(run(project, runtime(node), ...args, "2")).toBe("used 2.0 ff\n");
    expect(attempt(project, runtime(node), ...args, "0").output).toContain(`${project}/library.ts:5:6`);
  });

  test.each(["main.ts", "main.cts"])("node20 runs the CommonJS entry %s, which uses the macro itself", (entry) => {
    const source = 'import { format } from "derive.macro";\nconst n: number = 255;\nconsole.log(format("{n:x}"));';
    expect(run(projectIn("tools", { [entry]: source }), runtime("node20"), ...afterTsx.slice(0, -1), entry)).toBe(
      "ff\n",
    );
  });

  describe.each([
    ["node20", afterTsx],
    ["node24", alone],
  ])("%s", (node, args) => {
    test("prints a mistake once", () => {
      const project = projectIn("tools", { ...FILES, ...MODULE, "library.ts": MISTAKEN });
      const { status, output } = attempt(project, runtime(node), ...args);
      expect([status, count(output, MISTAKE)]).toEqual([1, 1]);
    });

    test("prints a warning once", () => {
      const project = projectIn("tools", { ...FILES, ...MODULE, "library.ts": DOUBTFUL });
      const { status, output } = attempt(project, runtime(node), ...args, "2");
      expect([status, count(output, DOUBT)]).toEqual([0, 1]);
    });

    test("reads a type that needs the checker, and exits", () => {
      expect(run(withSchema(MODULE), runtime(node), ...args)).toBe(`${SCHEMA_TEXT}\n`);
    });

    test("stays fresh from run to run", async () => {
      const project = projectIn("tools", SIGNED);
      await changeSign(project, (text) => expect(run(project, runtime(node), ...args)).toBe(`${text}\n`));
    });

    test("stays fresh under --watch, when a file of types is edited", async () => {
      const project = projectIn("tools", SIGNED);
      await running(project, [runtime(node), "--watch", ...args], async (log) => {
        const ends = (how) => (text) => log.has(text).then(() => log.has(how, text));
        await editSign(project, ends("Completed"), ends("Failed"));
      });
    });
  });
});

describe.each(["bun1.3", "bun1.5"])("%s", (name) => {
  const bun = (project, ...args) => attempt(project, runtime(name), ...args);
  const BUN_FILES = {
    ...FILES,
    ...recipe("Bun"),
    "plain.cjs": name === "bun1.3" ? "exports.hex = (n) => n.toString(16);" : PLAIN,
    "library.test.ts": `import { expect, test } from "bun:test";
      import { Used } from "./library";
      test("runs", () => expect(Used.display({ n: 1 })).toBe("used 1.0"));`,
  };

  test("runs and tests with the plugin preloaded", () => {
    const project = projectIn("tools", BUN_FILES);
    expect(bun(project, "main.ts", "2").output).toBe("used 2.0 ff\n");
    expect(bun(project, "test")).toMatchObject({ status: 0, output: expect.stringContaining("1 pass") });
  });

  test("gives the lines of the source in a stack trace", () => {
    const main = `import { derive, Debug } from "derive.macro";
      derive(Debug).for<{ a: unknown }>().debug({ a: 1 });
      throw new Error(String(Date.now()));`;
    expect(bun(projectIn("tools", { ...recipe("Bun"), "main.ts": main }), "main.ts").output).toContain("main.ts:3:");
  });

  test("bundles nothing of the package", () => {
    const project = projectIn("tools", { ...BUN_FILES, "bunfig.toml": "", "plain.cjs": PLAIN });
    expect(bun(project, "build.mjs")).toMatchObject({ status: 0, output: "" });
    expect(fs.readFileSync(path.join(project, "out/main.js"), "utf8")).not.toMatch(/derive\.macro|UNUSED/);
    expect(run(project, runtime(name), "out/main.js", "2")).toBe("used 2.0 ff\n");
    writeFiles(project, { "main.ts": 'import("derive.macro").then(console.log);' });
    expect(bun(project, "build.mjs")).toMatchObject({ status: 1, output: expect.stringContaining("still imports") });
  });

  describe.each(["main.ts", "build.mjs"])("bun %s", (script) => {
    test.each([
      ["a mistake", MISTAKEN, MISTAKE, 1],
      ["a warning", DOUBTFUL, DOUBT, 0],
    ])("prints %s once", (_, library, text, expected) => {
      const { status, output } = bun(projectIn("tools", { ...BUN_FILES, "library.ts": library }), script, "2");
      expect([status, count(output, text)]).toEqual([expected, 1]);
    });
  });

  test("reads a type that needs the checker, and exits", () => {
    const project = withSchema(recipe("Bun"), "typescript");
    expect(bun(project, "build.mjs")).toMatchObject({ status: 0, output: "" });
    for (const file of ["main.ts", "out/main.js"]) expect(bun(project, file).output).toBe(`${SCHEMA_TEXT}\n`);
  });

  test("stays fresh from run to run, and from build to build", async () => {
    const project = projectIn("tools", { ...SIGNED, ...recipe("Bun") });
    await changeSign(project, (text) => {
      run(project, runtime(name), "build.mjs");
      expect(["main.ts", "out/main.js"].map((file) => bun(project, file).output)).toEqual([`${text}\n`, `${text}\n`]);
    });
  });

  test("stays fresh under --watch, when a file of types is edited", async () => {
    const project = projectIn("tools", { ...SIGNED, ...recipe("Bun") });
    await running(project, [runtime(name), "--watch", "main.ts"], (log) => editSign(project, log.has));
  });
});
