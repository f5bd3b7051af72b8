import type { NameSpan } from "../syntax/attributes/snippet";
import type { Problem } from "../diagnostics/problems";
import { excerptOf, type Range } from "../source";
import { renamedImport } from "./renamed-import";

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
    ? inPlace(problem, `${excerptOf(problem.span)}: ${text}`)
    : forFirstWord(problem, text);

const forName: Placer = ({ span: { start, end } }, text) => ({ start, end, text: /^@\w+/.exec(text)![0] });

/** The span is the attribute's name, and the fix holds the rest of its line too. */
const forRestOfLine: Placer = ({ span: { file, start } }, text) => {
  const written = /^.*?(?=\s*(\*\/|$)|\s@[a-z])/m.exec(file.text.slice(start))![0];
  return { start, end: start + written.length, text };
};

const forDerive: Placer = (problem, text) => inPlace(problem, text.replace(/^derive\((.*)\)$/s, "$1"));
const forString: Placer = (problem, text) => (/^"[^"]*"$/.test(text) ? inPlace(problem, text) : undefined);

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
