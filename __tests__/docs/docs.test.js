const fs = require("node:fs");
const path = require("node:path");
const { DERIVES } = require("../../dist/derives");
const { messages } = require("../../dist/diagnostics/catalogue");
const { evaluate, expanded, refusal } = require("../support/compile");
const { root } = require("../support/folders");
const { blocksOf, examples, pages, textOf } = require("../support/markdown");

/** Turns `expression; // => value` and `expression; // throws Class` into assertions. */
function asserting(code) {
  return code
    .replace(/^( *)(.+);\s+\/\/ => (.+)$/gm, "$1expect($2).toEqual($3);")
    .replace(/^( *)(.+);\s+\/\/ throws (\w+)$/gm, "$1expect(() => $2).toThrow($3);");
}

test.each(examples.map(({ place, code }) => [place, code]))("the example at %s gives what it says", (_, code) => {
  const promised = code.match(/\/\/ (=>|throws) /g)?.length ?? 0;
  expect(promised).toBeGreaterThan(0);
  expect.assertions(promised + 1);
  evaluate(asserting(code), "input.ts", { expect });
});

test("the README shows the real expansion", () => {
  const [source, shown] = blocksOf("README.md").filter(({ language }) => language === "ts" || language === "js");
  const compact = (code) => code.replace(/\s+/g, "");
  for (const part of shown.code.split("\n\n")) expect(compact(expanded(source.code))).toContain(compact(part));
});

test("the diagnostics page shows a real message, and has an entry for each code", () => {
  const page = textOf("docs/diagnostics.md");
  const [source, shown] = blocksOf("docs/diagnostics.md");
  expect(`${refusal(source.code, source.file)}\n`).toBe(shown.code);
  expect(page.match(/(?<=^\| )DM\d+/gm)).toEqual(Object.values(messages).map(({ code }) => code));
});

test("every derive and attribute is in the docs", () => {
  const text = pages.map(textOf).join("\n");
  const attributes = [...DERIVES.schemas.eager.keys()].map((name) => `@${name.replace(/_assign$/, "")}`);
  expect([...DERIVES.names, ...attributes].filter((name) => !new RegExp(`${name}\\b`).test(text))).toEqual([]);
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .trim()
      .replaceAll(" ", "-");
  const prose = textOf(page).replace(/```[^]*?```|`[^`\n]*`/g, "");
  const broken = [...prose.matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, file, anchor]) => {
    const target = file ? path.join(path.dirname(page), file) : page;
    return (
      !fs.existsSync(path.join(root, target)) ||
      (anchor &&
        !textOf(target)
          .match(/^#+ .*/gm)
          .map(slug)
          .includes(anchor))
    );
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
