export const TYPESCRIPT = /\.[cm]?tsx?$/;

/** The condition under which a package's `exports` are read. */
export type Mode = "import" | "require";

/** The imports and ambient declarations of a file. They are found without parsing, since a project and its packages have thousands of files. */
export interface Outline {
  /** Without a top-level `import` or `export`, all that a file declares is global. */
  isModule: boolean;
  declaresGlobal: boolean;
  /** The types and variables that its `declare global` blocks name, and perhaps a few others. */
  globalNames: string[];
  /** The specifier of each `declare module`. */
  declaredModules: string[];
  /** Each specifier, with the mode that its syntax asks for. */
  imports: Map<string, Mode | undefined>;
  /** Its `/// <reference path>` and `/// <reference types>` comments. */
  references: { kind: "path" | "types"; name: string }[];
}

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'`;
const MODE = String.raw`[\s,{]*(?:with|assert)[\s:]*\{\s*["']resolution-mode["']\s*:\s*["'](import|require)`;

/** Comments and strings are matched so that nothing inside them is. */
const TOKEN = new RegExp(
  [
    String.raw`///\s*<reference\s+(path|types)\s*=\s*(${STRING})`,
    String.raw`(?<![.\w$])(from|import|import\s*\(|require\s*\()\s*(${STRING})(?:${MODE}["'])?`,
    String.raw`(?<![.\w$])(?:import\b(?!\s*\(|\s+\w+\s*=\s*(?!\s|require\b))|export\b)`,
    String.raw`\bdeclare\s+(?:global\b|module\s*(${STRING}))`,
    String.raw`//.*|/\*[^]*?\*/|${STRING}|\x60[^\x60\\]*(?:\\[^][^\x60\\]*)*\x60|[{}]`,
  ].join("|"),
  "g",
);

const GLOBAL_BLOCK = /\bdeclare\s+global\b[^]*?(?:^\}|$(?![^]))/gm;
const DECLARED_NAME = /(?<=\b(?:interface|type|class|enum|var|let|const|function)\s+)[\w$]+/g;

function globalNamesIn(text: string): string[] {
  return text.match(GLOBAL_BLOCK)?.flatMap((block) => block.match(DECLARED_NAME) ?? []) ?? [];
}

export function outlineOf(text: string): Outline {
  const outline: Outline = {
    isModule: false,
    declaresGlobal: false,
    globalNames: [],
    declaredModules: [],
    imports: new Map(),
    references: [],
  };
  let depth = 0;
  for (const [token, kind, reference, keyword, specifier, mode, declared] of text.matchAll(TOKEN)) {
    if (reference) {
      outline.references.push({ kind: kind as "path" | "types", name: reference.slice(1, -1) });
    } else if (specifier) {
      outline.imports.set(specifier.slice(1, -1), keyword!.startsWith("require") ? "require" : (mode as Mode));
      if (keyword === "import" && depth === 0) outline.isModule = true;
      if (mode) depth += token.split("{").length - 1;
    } else if (token === "{" || token === "}") {
      depth += token === "{" ? 1 : -1;
    } else if (token === "import" || token === "export") {
      if (depth === 0) outline.isModule = true;
    } else if (declared) {
      outline.declaredModules.push(declared.slice(1, -1));
    } else if (token.startsWith("declare")) {
      outline.declaresGlobal = true;
    }
  }
  if (outline.declaresGlobal) outline.globalNames = globalNamesIn(text);
  return outline;
}
