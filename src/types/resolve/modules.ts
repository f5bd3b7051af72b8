import { parse, type ParserPlugin } from "@babel/parser";
import * as t from "@babel/types";
import { OTHER_FILE_MESSAGES, Problem } from "../../diagnostics";
import { Module } from "../../syntax/reader/module";
import { isJavaScript, syntaxErrorOffset, withSyntaxOf } from "../../syntax/reader/parse";
import { PACKAGE, Source } from "../../source";
import { Cache } from "../../cache";
import type { Contents, Platform } from "../../platform/platform";

/** After these errors the parser guesses, so the tree cannot be trusted. Others, like a duplicate name, are left to tsc. */
const FATAL_ERRORS = /^(?:MissingSemicolon|Unterminated|UnexpectedToken$)/;

/** It outlives expansions, so that a file which many others import is parsed once. */
const parsed = new Cache<{ contents: Contents; result: Module | Problem }>(1000);

const isMacro = (specifier: string): boolean => specifier === PACKAGE;

function parseLeniently(text: string, plugins: ParserPlugin[]): t.File {
  const ast = parse(text, {
    sourceType: "module",
    errorRecovery: true,
    attachComment: false,
    allowUndeclaredExports: true,
    allowReturnOutsideFunction: true,
    plugins,
  });
  const fatal = ast.errors?.find(({ reasonCode }) => FATAL_ERRORS.test(reasonCode));
  if (fatal) throw fatal;
  return ast;
}

function read(filename: string, text: string, platform: Platform): Module | Problem {
  const source = new Source(text, filename, !isJavaScript(filename), platform);
  try {
    const ast = withSyntaxOf(filename, text, (plugins) => parseLeniently(text, plugins));
    return new Module(source, ast, t.VISITOR_KEYS, isMacro);
  } catch (error) {
    const isTooDeep = /Maximum call stack/.test(String(error));
    const at = isTooDeep ? 0 : syntaxErrorOffset(error);
    if (at === undefined) throw error;
    const reason = isTooDeep ? "It is nested too deeply" : (error as Error).message.replace(/\.? \(\d+:\d+\)$/, "");
    return new Problem(source.span(at, at + 1), OTHER_FILE_MESSAGES.unparsableFile(reason));
  }
}

/** Parses a file once for each text that it has. */
export function moduleFrom(filename: string, contents: Contents, platform: Platform): Module | Problem {
  let known = parsed.get(filename);
  if (known?.contents !== contents)
    parsed.set(filename, (known = { contents, result: read(filename, contents.text, platform) }));
  return known.result;
}
