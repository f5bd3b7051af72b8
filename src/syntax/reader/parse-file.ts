import { parse, type ParserOptions } from "@babel/parser";
import type * as t from "@babel/types";
import { Problem, renderProblem } from "../../diagnostics";
import type { Source } from "../../source";
import { syntaxErrorOffset, withSyntaxOf } from "./parse";

const LENIENT: ParserOptions = {
  sourceType: "unambiguous",
  allowReturnOutsideFunction: true,
  allowUndeclaredExports: true,
};

/**
 * Parses the file that is to be expanded. A syntax error is thrown as Babel throws it, with the file and its lines.
 * Only a printer needs comments attached to nodes.
 */
export function parseFile(source: Source, attachComment = false): t.File {
  const { filename, text } = source;
  try {
    return withSyntaxOf(filename, text, (plugins) => parse(text, { ...LENIENT, attachComment, plugins }));
  } catch (error) {
    const offset = syntaxErrorOffset(error);
    if (offset === undefined) throw error;
    const problem = new Problem(source.span(offset, offset + 1), { code: "", text: "", fix: "" });
    const lines = renderProblem(problem).split("\n").slice(1, -1).join("\n");
    const message = `${filename}: ${(error as Error).message}\n\n${lines}`;
    throw Object.assign(error as Error, { message, code: "BABEL_PARSE_ERROR", stack: `SyntaxError: ${message}` });
  }
}
