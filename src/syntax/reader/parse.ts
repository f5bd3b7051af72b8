import type { ParserPlugin } from "@babel/parser";

export const DECLARATION_FILE = /\.d\.(?:[cm]|[^./\\]+\.)?ts$/;

export function isJavaScript(filename: string): boolean {
  return /\.[cm]?jsx?$/.test(filename);
}

function syntaxOf(filename: string): ParserPlugin[] {
  if (isJavaScript(filename)) return ["jsx"];
  const typescript: ParserPlugin = ["typescript", { dts: DECLARATION_FILE.test(filename) }];
  return filename.endsWith(".tsx") ? [typescript, "jsx"] : [typescript];
}

/**
 * Calls `parse` with the parser plugins for a file. Neither version of decorators parses all of the other, so a syntax
 * error brings a second call. If both fail, the one that got further knows why.
 */
export function withSyntaxOf<T>(filename: string, text: string, parse: (plugins: ParserPlugin[]) => T): T {
  const parseWith = (decorators: "decorators" | "decorators-legacy"): T =>
    parse([
      ...syntaxOf(filename),
      decorators,
      "decoratorAutoAccessors",
      "explicitResourceManagement",
      "deprecatedImportAssert",
      "deferredImportEvaluation",
    ]);
  try {
    return parseWith("decorators");
  } catch (first) {
    if (syntaxErrorOffset(first) === undefined || !text.includes("@")) throw first;
    try {
      return parseWith("decorators-legacy");
    } catch (second) {
      throw (syntaxErrorOffset(second) ?? Infinity) > syntaxErrorOffset(first)! ? second : first;
    }
  }
}

export function syntaxErrorOffset(error: unknown): number | undefined {
  return (error as { pos?: number }).pos;
}
