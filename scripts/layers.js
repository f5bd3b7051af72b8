const path = require("node:path");

const src = path.join(__dirname, "../src");

/** The entries of `src`, lowest first. Each may import those before it. docs/architecture.md draws them. */
const LAYERS = [
  "collections",
  "names",
  "source",
  "diagnostics",
  "syntax/attributes",
  "syntax/reader",
  "syntax/sites",
  "types/resolve",
  "types",
  "emit/code",
  "format",
  "derives/shared",
  "derives/formatting",
  "derives/equality",
  "derives/clone",
  "derives/default",
  "derives/order",
  "derives/conversions",
  "derives/operators",
  "derives/errors",
  "derives/parsing",
  "derives/json",
  "derives",
  "warnings",
  "emit/output",
  "macro",
  "lint",
  "hosts",
];

/** These end up in users' programs, so they may import only what is listed, and the macro never imports them. */
const APART = { helpers: [], api: [], index: ["api", "hosts"] };

function layerOf(file) {
  const name = `${path
    .relative(src, file)
    .replaceAll(path.sep, "/")
    .replace(/\.m?[jt]s$/, "")}/`;
  if (/(^|\/)helpers\//.test(name)) return "helpers";
  return [...LAYERS, ...Object.keys(APART)].find((layer) => name.startsWith(`${layer}/`));
}

function mayImport(from, to) {
  if (from === to) return true;
  if (from in APART) return APART[from].includes(to);
  return LAYERS.includes(to) && LAYERS.indexOf(to) < LAYERS.indexOf(from);
}

/** An ESLint rule that holds the order of the layers, for type imports too. */
const rule = {
  meta: { messages: { upward: "{{from}} may not import {{to}}: see scripts/layers.js." } },
  create(context) {
    const from = layerOf(context.filename);
    function check(node) {
      if (typeof node?.value !== "string" || !node.value.startsWith(".")) return;
      const target = path.resolve(path.dirname(context.filename), node.value);
      const to = layerOf(target);
      if (target.startsWith(src) && !mayImport(from, to))
        context.report({ node, messageId: "upward", data: { from, to } });
    }
    return {
      "ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType": (node) =>
        check(node.source),
      "CallExpression[callee.name='require']": (node) => check(node.arguments[0]),
    };
  },
};

module.exports = { LAYERS, rule };
