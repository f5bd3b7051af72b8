import * as t from "@babel/types";
import { Module } from "../syntax/reader/module";
import { parseFile } from "../syntax/reader/parse-file";
import { spellingsOf } from "../syntax/reader/variables";
import { excerptOf, PACKAGE, rangeOf, type Range, type Span } from "../source";
import type { Replacement } from "./replacements";

/** The places to correct for a use of something that the macro does not export. */
function placesOf(use: Span, name: string): Range[] {
  const { syntaxIndex } = new Module(
    use.file,
    parseFile(use.file),
    t.VISITOR_KEYS,
    (specifier) => specifier === PACKAGE,
  );
  const written = excerptOf(use);
  // In `derive.Dispaly`, it is the last name.
  if (written.includes(".")) return [{ start: use.end - /\w*$/.exec(written)![0].length, end: use.end }];
  const scope = syntaxIndex.mentions.get(written)?.find(({ node }) => node.start === use.start)?.scope;
  const binding = scope?.getBinding(written);
  const specifier = binding?.path.node;
  if (!binding || !t.isImportSpecifier(specifier)) return [];
  if (specifier.imported.start !== specifier.local.start) return [rangeOf(specifier.imported)];
  const taken = scope!.getBinding(name)?.path.node;
  if (taken)
    return t.isImportSpecifier(taken) && binding.path.parent === scope!.getBinding(name)!.path.parent ? [use] : [];
  const starts = new Set(
    [specifier, ...spellingsOf(syntaxIndex, binding).map(({ node }) => node)].map(({ start }) => start!),
  );
  return [...starts].sort((a, b) => a - b).map((start) => ({ start, end: start + written.length }));
}

/** One edit that corrects a misspelt import and each of its uses. */
export function renamedImport(use: Span, name: string): Replacement | undefined {
  const places = placesOf(use, name);
  if (places.length === 0) return undefined;
  const between = places.slice(1).map(({ start }, index) => use.file.text.slice(places[index]!.end, start));
  return { start: places[0]!.start, end: places.at(-1)!.end, text: ["", ...between, ""].join(name), label: name };
}
