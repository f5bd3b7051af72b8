const fs = require("node:fs");
const path = require("node:path");

const root = path.join(__dirname, "../..");
const pages = [
  "README.md",
  ...fs
    .readdirSync(path.join(root, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const textOf = (page) => fs.readFileSync(path.join(root, page), "utf8");

/** The fenced blocks of a page. One that starts with a comment holding a file name is that file. */
function blocksOf(page) {
  const text = textOf(page);
  return [...text.matchAll(/^```(\w+)\n([^]*?)^```$/gm)].map(({ 1: language, 2: code, index }) => ({
    language,
    code,
    place: `${page}:${text.slice(0, index).split("\n").length}`,
    file: /^\/\/ ([\w./-]+\.\w+)\n/.exec(code)?.[1],
  }));
}

/** The TypeScript blocks that stand alone as programs. */
const examples = pages.flatMap(blocksOf).filter(({ language, file }) => language === "ts" && !file);

module.exports = { blocksOf, examples, pages, textOf };
