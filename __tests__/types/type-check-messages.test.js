const fs = require("node:fs");
const path = require("node:path");
const { checkTypes } = require("../../dist/lint/types");
const { sourcesIn } = require("../support/modules");

function findingsIn(main) {
  const compilerOptions = { types: [], lib: ["es5"], strict: false };
  const name = path.join(
    sourcesIn({ "tsconfig.json": JSON.stringify({ compilerOptions }), "main.ts": main }),
    "main.ts",
  );
  const [{ errors, warnings }] = checkTypes([{ name, text: fs.readFileSync(name, "utf8") }]).values();
  return [...errors, ...warnings].map(({ about, span }) => [
    about.code,
    span.file.excerpt(span),
    about.text,
    about.fix,
  ]);
}

test("check --types rejects a deserialize_with function that counts on checked data", () => {
  const found = findingsIn(`
    const trim = (text: string) => text.trim();
    const text = (data: unknown) => String(data);
    interface Row {
      /** @serde(deserialize_with = trim) */ a: string;
      /** @serde(deserialize_with = text) */ b: string;
      /** @serde(deserialize_with = String) */ c: string;
      /** @serde(deserialize_with = () => "") */ d: string;
    }
    derive(Deserialize).for<Row>();`);
  const text = "`trim` does not take `unknown`, but `deserialize_with` gives it the data unchecked.";
  expect(found).toEqual([["DM810", "trim", text, expect.stringContaining("@validate")]]);
});

test("check --types reports where the macro keeps a member that TypeScript forgets", () => {
  const found = findingsIn(`
    interface Row { id: number; /** @debug(skip) */ key: string; [name: string]: unknown }
    type Page = { rows: Omit<Row, "id">[] };
    derive(Debug).for<Page>();`);
  const text = "To derive.macro `Page.rows[].key` is `string`, but to TypeScript it is missing.";
  expect(found).toEqual([["DM811", "Page", text, expect.stringContaining("Write that part")]]);
});
