const { isBuiltin } = require("node:module");
const path = require("node:path");

const src = path.join(__dirname, "../src");

/** The entries of `src`, lowest first. Each may import those before it. docs/architecture.md draws them. */
const LAYERS = [
  "define",
  "collections",
  "cache",
  "names",
  "code",
  "source",
  "built-ins",
  "diagnostics",
  "syntax/attributes",
  "syntax/reader",
  "syntax/sites",
  "types/from-checker/compiler",
  "platform/platform",
  "types/resolve",
  "types",
  "emit/code/expressions",
  "format/template",
  "format/bindings",
  "emit/code",
  "format",
  "warnings",
  "derives/shared",
  "derives/formatting",
  "derives/debug",
  "derives/equality",
  "derives/clone",
  "derives/default",
  "derives/constraints",
  "derives/order",
  "derives/hash",
  "derives/constructor",
  "derives/errors",
  "derives/conversions",
  "derives/variants",
  "derives/operators",
  "derives/access",
  "derives/parsing",
  "derives/json",
  "derives/defined",
  "derives/arbitrary",
  "derives",
  "emit/output",
  "macro",
  "platform/node",
  "lint",
  "hosts",
];

/** These end up in users' programs, so they may import only what is listed, and the macro never imports them. */
const APART = { helpers: [], api: [], index: ["api", "hosts"] };

/** Arbitrary proves that what users are given is enough to write a derive with. */
const RESTRICTED = { ...APART, define: ["api"], "derives/arbitrary": ["define"] };

/** Only these may use Node.js. The rest is the core, which also runs in a browser. */
const ON_NODE = ["platform/node", "lint", "hosts", "index"];
const NODE_GLOBALS = ["process", "Buffer", "__dirname", "__filename", "global", "setImmediate"];
/** Libraries that import Node's modules themselves. The core may name their types. */
const NODE_LIBRARIES = /^(?:typescript|jiti|get-tsconfig|babel-plugin-macros|@babel\/core)\b/;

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
  if (from in RESTRICTED) return RESTRICTED[from].includes(to);
  return LAYERS.includes(to) && LAYERS.indexOf(to) < LAYERS.indexOf(from);
}

/** An ESLint rule that holds the order of the layers, for type imports too, and keeps Node.js out of the core. */
const rule = {
  meta: {
    messages: {
      upward: "{{from}} may not import {{to}}: see scripts/layers.js.",
      expansion: "A derive may not use the whole expansion. Ask `types`, or give Writer or Review a method.",
      node: "The core may not use {{name}}, which needs Node.js. Ask the Platform: see src/platform/platform.ts.",
    },
  },
  create(context) {
    const from = layerOf(context.filename);
    // Helpers run in users' programs, where they test for what they use.
    const isCore = !ON_NODE.includes(from) && from !== "helpers";
    function checkPackage(node) {
      const isTypeOnly = node.parent.importKind === "type" || node.parent.type === "TSImportType";
      if (isCore && (isBuiltin(node.value) || (NODE_LIBRARIES.test(node.value) && !isTypeOnly)))
        context.report({ node, messageId: "node", data: { name: node.value } });
    }
    function checkGlobals(program) {
      const { through, variables } = context.sourceCode.getScope(program);
      for (const { identifier: node } of [...through, ...variables.flatMap(({ references }) => references)])
        if (NODE_GLOBALS.includes(node.name)) context.report({ node, messageId: "node", data: { name: node.name } });
    }
    function check(node) {
      if (typeof node?.value !== "string") return;
      if (!node.value.startsWith(".")) return checkPackage(node);
      const target = path.resolve(path.dirname(context.filename), node.value);
      const to = layerOf(target);
      if (target.startsWith(src) && !mayImport(from, to))
        context.report({ node, messageId: "upward", data: { from, to } });
    }
    return {
      Program: (node) => isCore && checkGlobals(node),
      "ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType": (node) =>
        check(node.source),
      "MemberExpression > .property[name='expansion'], ObjectPattern > Property > .key[name='expansion']": (node) =>
        from?.startsWith("derives") && context.report({ node, messageId: "expansion" }),
      "CallExpression[callee.name='require']": (node) => check(node.arguments[0]),
    };
  },
};

module.exports = { LAYERS, rule };
