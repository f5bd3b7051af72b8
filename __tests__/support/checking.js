const path = require("node:path");
const { createChecker } = require("../../dist/types/from-checker/checker");
const { Problems } = require("../../dist/diagnostics/problems");
const { nodePlatform } = require("../../dist/platform/node");
const { DERIVES } = require("../../dist/derives");
const { Model } = require("../../dist/types/inputs/model");
const { root } = require("./folders");
const { sourcesIn } = require("./modules");
const { link, mainModule } = require("./reading");

/** A folder of these files, whose `typescript` is the given one of ours. */
function projectWith(compiler, files = {}, packages = []) {
  const folder = sourcesIn(files);
  link(folder, "node_modules/typescript", path.join(root, "node_modules", compiler));
  for (const name of packages) link(folder, `node_modules/${name}`, path.join(root, "node_modules", name));
  return folder;
}

const FLAGS = ["open", "mayHoldMore", "class", "branded", "readonly", "isMethod", "hidden"];
const flagsOf = (value) => FLAGS.flatMap((flag) => (value[flag] ? `${flag} ` : [])).join("");

/** A type of the model's, as text. A name is spelt out only if it is outermost. */
function spelt(type, open = []) {
  if (open.includes(type)) return "…";
  const inner = (each) => spelt(each, [...open, type]);
  const member = (each) =>
    `${flagsOf(each)}${each.access === "rest" ? "..." : ""}${each.label ?? each.name}${each.optional ? "?" : ""}: ${inner(each.type())}`;
  const index = ({ key, item }) => `[${inner(key)}]: ${inner(item)}`;
  switch (type.kind) {
    case "named": {
      const args = type.args.length > 0 ? `<${type.args.map(inner).join(", ")}>` : "";
      return `${type.declaration.name}${args}${open.length === 0 ? ` = ${inner(type.body())}` : ""}`;
    }
    case "literal":
      if (type.member) return `${type.member.of.name}.${type.member.key}`;
      return typeof type.value === "string"
        ? `'${type.value}'`
        : `${type.value}${typeof type.value === "bigint" ? "n" : ""}`;
    case "primitive":
      return flagsOf(type) + (type.pattern ? `/${type.pattern.source}/` : type.name);
    case "union":
      return `(${type.alternatives.map((each) => inner(each.type)).join(" | ")})`;
    case "tuple":
      return `[${type.members.map(member).join(", ")}]`;
    case "object": {
      const parts = [...type.members.map(member), ...(type.index ? [index(type.index)] : [])];
      return `${flagsOf(type)}${type.builtIn ? `${inner(type.builtIn)} & ` : ""}{${parts.join(", ")}}`;
    }
    case "unknown":
      return type.problem?.about.code ?? type.text;
    default: {
      const parts = [type.key, type.item].filter(Boolean).map(inner);
      return (
        flagsOf(type) + (type.typedArray ?? type.name ?? type.kind) + (parts.length ? `<${parts.join(", ")}>` : "")
      );
    }
  }
}

/** Asks the checker about the part of a text that stands between « and ». */
function ask(folder, marked, { question = "typeAt", filename = "main.ts" } = {}) {
  const [start, end] = [marked.indexOf("«"), marked.indexOf("»") - 1];
  const module = mainModule(path.join(folder, filename), `${marked.replace(/[«»]/g, "")}\nexport {};`);
  const model = new Model(module, new Problems(), DERIVES, {}, nodePlatform, () => createChecker(model));
  const type = model.checker[question](module.source.span(start, end));
  return {
    type,
    text: spelt(type),
    dependencies: [...model.project.dependencies],
    missing: [...model.project.missingDependencies],
  };
}

module.exports = { ask, projectWith };
