import { enforce, fail, messages } from "../../diagnostics";
import type { Source, Span } from "../../source";

export interface Token extends Span {
  /** A `field` is the shorthand `.name` or `.0`, where a value may start. */
  kind: "name" | "number" | "string" | "regex" | "field" | "punctuation";
  text: string;
  /** How many brackets or template substitutions are open around it. A bracket counts as outside itself. */
  depth: number;
}

const NAME = /[\p{ID_Start}$_#][\p{ID_Continue}$]*/uy;
const NUMBER = /\d\w*(?:\.\d\w*)?/y;
const FIELD = /\.(?:\d+|[\p{ID_Start}$_][\p{ID_Continue}$]*)/uy;
const STRING = /"(?:[^"\\\n\r]|\\\r\n|\\[^])*"|'(?:[^'\\\n\r]|\\\r\n|\\[^])*'/y;
const TEMPLATE_CHUNK = /[`}](?:[^`\\$]|\\[^]|\$(?!\{))*(?:`|\$\{)/y;
const REGEX = /\/(?:[^/\\[\n\r]|\\.|\[(?:[^\]\\\n\r]|\\.)*\])+\/\w*/y;
const PUNCTUATION = /\.\.\.|=>|[=!]==?|<=|\+\+|--|\?\.(?!\d)|&&|\|\||[^]/uy;
const BLANK = /(?:\s+|\/\/.*)*/y;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };
const OPERATOR_WORDS = ["typeof", "void", "delete", "in", "instanceof", "new", "return", "await", "case"];

/** Whether a value may start after this token, which is what tells `/a/` from division and `.x` from access. */
function allowsValue(previous: Token | undefined, before: Token | undefined): boolean {
  if (!previous) return true;
  if (previous.kind === "name") return OPERATOR_WORDS.includes(previous.text) && before?.text !== ".";
  if (previous.kind === "string") return previous.text.endsWith("${");
  if (previous.text === "!") return allowsValue(before, undefined);
  return previous.kind === "punctuation" && ![")", "]", "}", "++", "--"].includes(previous.text);
}

/** Reads from the `(` at `text[from]` to its `)`, both included. `origin` is the file offset of `text[0]`. */
export function tokenize(file: Source, text: string, from: number, origin: number): Token[] {
  const tokens: Token[] = [];
  const open: { closer: string; inTemplate: boolean; span: Span }[] = [];
  let at = from;

  function match(pattern: RegExp): string | undefined {
    pattern.lastIndex = at;
    return pattern.exec(text)?.[0];
  }

  function closed(pattern: RegExp, closer: string): string {
    const span = file.span(origin + at, origin + at + 1);
    return match(pattern) ?? fail(span, messages.attributeSyntax(`a closing ${closer}`, "none"));
  }

  function next(): [Token["kind"], string] {
    const first = text.charAt(at);
    if (first === '"' || first === "'") return ["string", closed(STRING, "quote")];
    if (first === "`" || (first === "}" && open.at(-1)?.inTemplate)) {
      return ["string", closed(TEMPLATE_CHUNK, "backtick")];
    }
    if ((first === "/" || first === ".") && allowsValue(tokens.at(-1), tokens.at(-2))) {
      if (first === "/") return ["regex", closed(REGEX, "slash")];
      const field = match(FIELD);
      if (field) return ["field", field];
    }
    const name = match(NAME);
    const number = name ? undefined : match(NUMBER);
    return name ? ["name", name] : number ? ["number", number] : ["punctuation", match(PUNCTUATION)!];
  }

  do {
    at += match(BLANK)!.length;
    const inner = open.at(-1);
    if (at >= text.length) {
      fail(inner!.span, messages.attributeSyntax(`a closing \`${inner!.closer}\``, "the end of the comment"));
    }
    const [kind, word] = next();
    const span = file.span(origin + at, origin + at + word.length);
    if (kind === "string" ? word.startsWith("}") : kind === "punctuation" && ")]}".includes(word)) {
      if (inner?.closer !== word[0]) fail(span, messages.attributeSyntax(`\`${inner?.closer}\``, `\`${word}\``));
      open.pop();
    }
    tokens.push({ file, start: span.start, end: span.end, kind, text: word, depth: open.length });
    const inTemplate = kind === "string" && word.endsWith("${");
    const closer = inTemplate ? "}" : kind === "punctuation" && CLOSERS[word];
    if (closer) open.push({ closer, inTemplate, span });
    at += word.length;
    enforce("nesting", open.length, span);
    enforce("length", at - from, tokens[0]!);
  } while (open.length > 0);
  return tokens;
}
