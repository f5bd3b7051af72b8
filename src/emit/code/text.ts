import { Code, js, valueCode } from "../../code";

export interface Insertion {
  code: Code;
  /** Otherwise it is a primitive that prints correctly inside a template literal. */
  isString: boolean;
}

/** A string being put together: fixed text and the expressions between. */
export type Text = (string | Insertion)[];

export function computed(code: Code): Text {
  return [{ code, isString: true }];
}

export function joined(texts: readonly Text[], separator: string): Text {
  const all: Text = [];
  texts.forEach((text, index) => {
    if (index > 0) all.push(separator);
    for (const piece of text) all.push(piece);
  });
  return all;
}

/** The whole of a text or template, if nothing in it is computed. */
export function fixedText(text: readonly unknown[]): string | undefined {
  return text.every((piece) => typeof piece === "string") ? text.join("") : undefined;
}

const MAY_NEED_ESCAPE = /[^ -~\n]|[\\`$]/;

function escaped(text: string): string {
  if (!MAY_NEED_ESCAPE.test(text)) return text.replaceAll("\n", "\\n");
  return valueCode(text)
    .text.slice(1, -1)
    .replace(/\\.|`|\$(?=\{)/g, (match) => (match === '\\"' ? '"' : match.length === 1 ? `\\${match}` : match));
}

export function textCode(text: Text): Code {
  const fixed = fixedText(text);
  if (fixed !== undefined) return valueCode(fixed);
  const pieces = text.filter((piece) => piece !== "");
  const [first] = pieces;
  if (pieces.length === 1 && typeof first === "object" && first.isString) return js`(${first.code})`;
  // Neighbouring strings are escaped together, since `$` and `{` may meet where they join.
  let template = "";
  let pending = "";
  for (const piece of pieces) {
    if (typeof piece === "string") pending += piece;
    else [template, pending] = [`${template}${escaped(pending)}\${${piece.code.text}}`, ""];
  }
  return new Code(`\`${template}${escaped(pending)}\``);
}
