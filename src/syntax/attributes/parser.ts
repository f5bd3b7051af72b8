import { fail, LIMITS, messages } from "../../diagnostics";
import type { Span } from "../../source";
import type { Comment } from "./comments/comment";
import type { Token } from "./tokenizer";

/** A stretch of an attribute that has not yet been parsed as what its option expects. */
export interface Value extends Span {
  text: string;
  tokens: Token[];
}

/** `1 + 2`, `skip`, `rename = "id"` or `not(source)`. A word or call may also be an expression: the attribute decides. */
export type Item = { whole: Value } & (
  | { kind: "value" }
  | { kind: "word"; name: string }
  | { kind: "setting"; name: string; value: Value }
  | { kind: "call"; name: string; items: () => Item[] }
);

export type Call = Item & { kind: "call" };

const IN_TYPE_ARGUMENTS = [",", ".", "|", "&", "(", ")", "[", "]", "{", "}", "=>", "-"];
const AFTER_TYPE_ARGUMENTS = [",", "(", "[", "|", "&", "?"];

/** Where `Map<K, V>` closes, if the `<` at `from` opens type arguments and is not a comparison. */
function endOfTypeArguments(tokens: readonly Token[], from: number): number | undefined {
  const { depth } = tokens[from]!;
  let open = 0;
  for (let index = from; index < tokens.length && open <= LIMITS.nesting.most; index++) {
    const token = tokens[index]!;
    if (token.depth > depth || token.kind !== "punctuation") continue;
    if (token.text === "<") open++;
    else if (token.text !== ">" && !IN_TYPE_ARGUMENTS.includes(token.text)) return undefined;
    else if (token.text === ">" && --open === 0) {
      const after = tokens[index + 1];
      return !after || AFTER_TYPE_ARGUMENTS.includes(after.text) ? index : undefined;
    }
  }
  return undefined;
}

function valueOf(comment: Comment, tokens: Token[]): Value {
  const [{ start }, { end }] = [tokens[0]!, tokens.at(-1)!];
  return {
    file: comment.file,
    start,
    end,
    tokens,
    text: comment.text.slice(start - comment.start, end - comment.start),
  };
}

function parseItem(comment: Comment, tokens: Token[]): Item {
  const whole = valueOf(comment, tokens);
  const [first, second] = tokens;
  if (first?.kind !== "name") return { kind: "value", whole };
  const name = first.text;
  if (!second) return { kind: "word", name, whole };
  if (second.text === "=" || second.text === ":") {
    if (tokens.length === 2) fail(second, messages.attributeSyntax(`a value after \`${second.text}\``, "none"));
    return { kind: "setting", name, whole, value: valueOf(comment, tokens.slice(2)) };
  }
  const isCall = second.text === "(" && tokens.slice(2, -1).every((token) => token.depth > second.depth);
  if (!isCall) return { kind: "value", whole };
  return { kind: "call", name, whole, items: () => parseItems(comment, tokens.slice(1)) };
}

/** Splits a parenthesised run of tokens at its own commas. */
export function parseItems(comment: Comment, parenthesised: readonly Token[]): Item[] {
  const tokens = parenthesised.slice(1, -1);
  const depth = parenthesised[0]!.depth + 1;
  const items: Item[] = [];
  let start = 0;
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (token.depth > depth) continue;
    if (token.text === "<" && tokens[index - 1]?.kind === "name") index = endOfTypeArguments(tokens, index) ?? index;
    if (token.text !== ",") continue;
    if (index === start) fail(token, messages.attributeSyntax("a value", "`,`"));
    items.push(parseItem(comment, tokens.slice(start, index)));
    start = index + 1;
  }
  if (start < tokens.length) items.push(parseItem(comment, tokens.slice(start)));
  return items;
}
