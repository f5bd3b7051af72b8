import * as t from "@babel/types";
import { Module } from "../syntax/reader/module";
import { parseFile } from "../syntax/reader/parse-file";
import { spellingsOf } from "../syntax/reader/variables";
import { sourceTextOf, PACKAGE, rangeOf, type Range, type Span } from "../source";
import type { NameSpan } from "../syntax/attributes";
import type { Problem } from "../diagnostics";

export interface Replacement extends Range {
  text: string;
  /** What to call it, where the text is too long to show. */
  label?: string;
}

/** Given the text that a fix says to write, the edit that writes it. */
type Placer = (problem: Problem, text: string) => Replacement | undefined;

const inPlace: Placer = ({ span: { start, end } }, text) => ({ start, end, text });

/** The span may go on past the word, as in `rename_al = "…"`. */
const forFirstWord: Placer = ({ span: { file, start, end } }, text) => {
  const word = /^[\p{ID_Continue}$]+/u.exec(file.text.slice(start, end))?.[0];
  return word && /^[\p{ID_Continue}$.]+(\(\))?$/u.test(text) ? { start, end: start + word.length, text } : undefined;
};

const forVariable: Placer = (problem, text) =>
  (problem.span as NameSpan).isShorthand
    ? inPlace(problem, `${sourceTextOf(problem.span)}: ${text}`)
    : forFirstWord(problem, text);

const forName: Placer = ({ span: { start, end } }, text) => ({ start, end, text: /^@\w+/.exec(text)![0] });

/** The span is the attribute's name, and the fix holds the rest of its line too. */
const forRestOfLine: Placer = ({ span: { file, start } }, text) => {
  const written = /^.*?(?=\s*(\*\/|$)|\s@[a-z])/m.exec(file.text.slice(start))![0];
  return { start, end: start + written.length, text };
};

const forDerive: Placer = (problem, text) => inPlace(problem, text.replace(/^derive\((.*)\)$/s, "$1"));
const forString: Placer = (problem, text) => (/^"[^"]*"$/.test(text) ? inPlace(problem, text) : undefined);

/** The places to correct for a use of something that the macro does not export. */
function placesOf(use: Span, name: string): Range[] {
  const { syntaxIndex } = new Module(
    use.file,
    parseFile(use.file),
    t.VISITOR_KEYS,
    (specifier) => specifier === PACKAGE,
  );
  const written = sourceTextOf(use);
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
function renamedImport(use: Span, name: string): Replacement | undefined {
  const places = placesOf(use, name);
  if (places.length === 0) return undefined;
  const between = places.slice(1).map(({ start }, index) => use.file.text.slice(places[index]!.end, start));
  return { start: places[0]!.start, end: places.at(-1)!.end, text: ["", ...between, ""].join(name), label: name };
}

/** The errors whose fix, where it reads "Write `…`.", is a replacement. */
const PLACERS: Record<string, Placer | undefined> = {
  DM102: ({ span }, text) => renamedImport(span, text),
  DM110: forFirstWord,
  DM302: forName,
  DM303: inPlace,
  DM304: forRestOfLine,
  DM305: inPlace,
  DM306: forFirstWord,
  DM311: forString,
  DM312: forFirstWord,
  DM402: forVariable,
  DM504: forDerive,
  DM505: forDerive,
};

/** The edit that mends a problem, if one does. */
export function replacementFor(problem: Problem): Replacement | undefined {
  const { code, fix, replacement } = problem.about;
  if (replacement !== undefined) return inPlace(problem, replacement);
  const text = /(?:^|\. )Write `([^`…]+)`\./.exec(fix)?.[1];
  return text === undefined ? undefined : PLACERS[code]?.(problem, text);
}
