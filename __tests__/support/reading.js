const fs = require("node:fs");
const path = require("node:path");
const { parse } = require("@babel/parser");
const { VISITOR_KEYS } = require("@babel/types");
const { Module } = require("../../dist/syntax/reader/module");
const { nodePlatform } = require("../../dist/platform/node");
const { Source } = require("../../dist/source");

/** The module that an expansion of this text would start from. */
function mainModule(filename, text = fs.readFileSync(filename, "utf8")) {
  const ast = parse(text, { sourceType: "module", plugins: ["typescript"], allowUndeclaredExports: true });
  return new Module(
    new Source(text, filename, true, nodePlatform),
    ast,
    VISITOR_KEYS,
    (name) => name === "derive.macro",
  );
}

function link(folder, from, to) {
  fs.mkdirSync(path.dirname(path.join(folder, from)), { recursive: true });
  fs.symlinkSync(path.resolve(folder, to), path.join(folder, from), "junction");
}

module.exports = { link, mainModule };
