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
  "syntax",
  "types/from-checker/compiler",
  "platform/platform",
  "types/resolve",
  "types",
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

/** These run a user's `expand`, which checks and writes in one step, and load it through the model. */
const RUNS_USERS_DERIVES = "derives/defined";

/** Only these may use Node.js. The rest is the core, which also runs in a browser. */
const ON_NODE = ["platform/node", "lint", "hosts", "index"];
const NODE_GLOBALS = ["process", "Buffer", "__dirname", "__filename", "global", "setImmediate"];
/** Libraries that import Node's modules themselves. The core may name their types. */
const NODE_LIBRARIES = /^(?:typescript|jiti|get-tsconfig|babel-plugin-macros|@babel\/core)\b/;

/** The folders below the top level of `src` that derives may import. */
const INDEXES = ["emit/code", "syntax/attributes"];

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

/** Whether a path is that of a layer itself, and not of a file inside one. */
function isIndex(target) {
  const name = path.relative(src, target).replaceAll(path.sep, "/");
  return INDEXES.includes(name) || !name.includes("/");
}

/**
 * An ESLint rule that holds the order of the layers, for type imports too. It also keeps Node.js out of the core, and
 * keeps a derive's checks apart from the code that it writes.
 */
const rule = {
  meta: {
    messages: {
      upward: "{{from}} may not import {{to}}: see scripts/layers.js.",
      expansion: "A derive may not use the whole expansion. Ask `types`, or give Writer or Review a method.",
      index: "A derive imports {{to}} only through its index.ts.",
      phases: "A file either checks or writes. Move the checks to one that takes a DeriveContext, and no Writer.",
      node: "The core may not use {{name}}, which needs Node.js. Ask the Platform: see src/platform/platform.ts.",
    },
  },
  create(context) {
    const from = layerOf(context.filename);
    // Helpers run in users' programs, where they test for what they use.
    const isCore = !ON_NODE.includes(from) && from !== "helpers";
    const isDerive = from?.startsWith("derives") && from !== RUNS_USERS_DERIVES;
    const imported = new Map();
    function checkPhases() {
      const writer = imported.get("Writer");
      if ((isDerive || from === "format") && writer && (imported.has("fail") || imported.has("raise")))
        context.report({ node: writer, messageId: "phases" });
    }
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
      if (!target.startsWith(src)) return;
      if (!mayImport(from, to)) context.report({ node, messageId: "upward", data: { from, to } });
      else if (isDerive && !to.startsWith("derives") && !isIndex(target))
        context.report({ node, messageId: "index", data: { to } });
    }
    return {
      ImportSpecifier: (node) => imported.set(node.imported.name, node),
      "Program:exit": checkPhases,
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
