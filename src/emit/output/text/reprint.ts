import generate, { type GeneratorResult } from "@babel/generator";
import * as t from "@babel/types";
import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { Source } from "../../../source";
import { parseFile } from "../../../syntax/reader/parse-file";
import { applyEdits } from "../apply";
import type { HelperModule } from "../helper-imports";
import { removeImports } from "../imports";
import type { Plan } from "../rewrite";
import { LINE_WIDTH } from "./breaks";
import type { TextEdit } from "./line-editor";
import type { WithDecodedMap } from "./print";
import { wrapLines } from "./wrap";

interface Reprinted {
  code: string;
  map: NonNullable<GeneratorResult["map"]>;
}

const LONG_LINE = new RegExp(`^.{${LINE_WIDTH + 1}}`, "m");

/** Babel gives each property a line. An object of plain data goes on one, and is wrapped later if that is too long. */
function joinObjects(program: t.Program): void {
  const needsLines = (node: t.Node): boolean =>
    t.isFunction(node) || t.isClass(node) || Boolean(node.leadingComments?.length || node.trailingComments?.length);
  t.traverseFast(program, (node) => {
    if (node.type !== "ObjectExpression" && node.type !== "ObjectPattern") return;
    let isPlain = true;
    for (const property of node.properties) t.traverseFast(property, (inner) => void (isPlain &&= !needsLines(inner)));
    if (isPlain) Object.assign(node, { _compact: true });
  });
}

function edited(text: string, edits: readonly TextEdit[]): string {
  const parts = edits.map((edit, index) => text.slice(edits[index - 1]?.end ?? 0, edit.start) + edit.text);
  return parts.join("") + text.slice(edits.at(-1)?.end ?? 0);
}

function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
}

/** Moves each segment of a source map to where its text stands after the edits. */
function movedMappings(mappings: SourceMapSegment[][], before: string, after: string, edits: TextEdit[]): string {
  const [oldStarts, newStarts] = [lineStartsOf(before), lineStartsOf(after)];
  const moved = newStarts.map((): SourceMapSegment[] => []);
  let [passed, growth, line] = [0, 0, 0];
  for (const [oldLine, segments] of mappings.entries()) {
    for (const [column, ...origin] of segments) {
      const offset = oldStarts[oldLine]! + column;
      for (let edit; (edit = edits[passed]) && edit.end <= offset; passed++)
        growth += edit.text.length - (edit.end - edit.start);
      while ((newStarts[line + 1] ?? Infinity) <= offset + growth) line++;
      moved[line]!.push([offset + growth - newStarts[line]!, ...origin]);
    }
  }
  return encode(moved);
}

/**
 * Edits the file and prints all of it again, for people to read. The layout does not depend on that of the source.
 * The plan must have been made with comments attached.
 */
export function reprintedText(plan: Plan, sourceFileName: string, helperModule?: HelperModule): Reprinted {
  const { module } = plan.expansion;
  const { text, filename, isTypeScript } = module.source;
  applyEdits(plan, { helperModule });
  removeImports(module);
  joinObjects(module.ast.program);
  const result = generate(module.ast, { sourceMaps: true, sourceFileName, compact: false }, text) as WithDecodedMap;
  const printed = `${result.code}\n`;
  const edits = LONG_LINE.test(printed)
    ? wrapLines(printed, parseFile(new Source(printed, filename, isTypeScript)).program)
    : [];
  const code = edited(printed, edits);
  const { mappings, ...rest } = result.decodedMap;
  return { code, map: { ...rest, mappings: movedMappings(mappings, printed, code, edits) } };
}
