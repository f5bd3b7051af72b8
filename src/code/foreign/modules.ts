import fs from "node:fs";
import path from "node:path";
import { parse, type ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";
import { SCRIPT } from "../../source";

/** Another file of the user's. It is read for one diagnostic, and never for the code. */
export interface OtherModule {
  filename: string;
  text: string;
  file: t.File;
}

const ENDINGS = ["", ".ts", ".tsx", ".mts", ".cts", ".d.ts", ".js", ".jsx", "/index.ts", "/index.tsx", "/index.js"];
const MOST_CACHED = 200;

const cache = new Map<string, OtherModule>();

function aliasesFor(specifier: string, importer: string): string[] {
  // Loaded late, since most files never need it.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { createPathsMatcher, getTsconfig } = require("get-tsconfig") as typeof import("get-tsconfig");
  const config = getTsconfig(path.dirname(importer));
  return (config && createPathsMatcher(config)?.(specifier)) ?? [];
}

function resolve(specifier: string, importer: string): string | undefined {
  const stems = specifier.startsWith(".")
    ? [path.resolve(path.dirname(importer), specifier)]
    : aliasesFor(specifier, importer);
  return stems
    .flatMap((stem) => [
      stem.replace(/\.([cm]?)js(x?)$/, ".$1ts$2"),
      stem.replace(/\.js$/, ".tsx"),
      ...ENDINGS.map((ending) => stem + ending),
    ])
    .find((candidate) => SCRIPT.test(candidate) && fs.existsSync(candidate) && fs.statSync(candidate).isFile());
}

function load(filename: string): OtherModule {
  const text = fs.readFileSync(filename, "utf8");
  const known = cache.get(filename);
  if (known?.text === text) return known;
  const plugins: ParserPlugin[] = [
    "typescript",
    "decorators",
    ...(/\.[cm]?ts$/.test(filename) ? [] : ["jsx" as const]),
  ];
  const module = {
    filename,
    text,
    file: parse(text, { sourceType: "module", errorRecovery: true, attachComment: false, plugins }),
  };
  if (cache.size >= MOST_CACHED) cache.clear();
  cache.set(filename, module);
  return module;
}

/** Undefined if the file cannot be found or read: that is for the bundler or `tsc` to report. */
export function moduleAt(specifier: string, importer: string): OtherModule | undefined {
  try {
    const filename = resolve(specifier, importer);
    return filename === undefined ? undefined : load(filename);
  } catch {
    return undefined;
  }
}
