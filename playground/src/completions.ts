import { snippetCompletion, startCompletion } from "@codemirror/autocomplete";
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { Attribute, Vocabulary } from "./vocabulary";

/** The attribute whose parentheses are open at the end of a comment's text, if an option may start there. */
function openAttribute(comment: string): string | undefined {
  const withoutStrings = comment.replace(/"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g, "text");
  return /@(\w+)\((?:(?:[^()"]|\([^()]*\))*,)?[\s*]*\w*$/.exec(withoutStrings)?.[1];
}

function attributeCompletion({ name, derives, standsAlone, options }: Attribute, source: string): Completion {
  const isInUse = derives.some((derive) => new RegExp(`\\b${derive}\\b`).test(source));
  const completion = { label: `@${name}`, detail: derives.slice(0, 4).join(", "), boost: isInUse ? 1 : 0 };
  if (standsAlone) return completion;
  const { apply } = snippetCompletion(`@${name}(\${})`, completion);
  return {
    ...completion,
    apply(view, ...rest) {
      if (typeof apply === "function") apply(view, ...rest);
      if (options.length > 0) startCompletion(view);
    },
  };
}

function inComment(comment: string, source: string, { attributes, formats }: Vocabulary): Completion[] {
  if (/@format +\w*$/.test(comment)) return formats.map((label) => ({ label }));
  if (/(?:^|[\s*])@\w*$/.test(comment)) return attributes.map((each) => attributeCompletion(each, source));
  const open = openAttribute(comment);
  const { options = [] } = attributes.find(({ name }) => name === open) ?? {};
  return options.map(({ name, positions }) => ({ label: name, detail: `on a ${positions.join(", ")}` }));
}

/** Also adds the derive to the macro's import. */
function deriveCompletion(label: string): Completion {
  return {
    label,
    apply(view, _, from, to) {
      const match = /(import\s*\{[^}]*?)[\s,]*\}\s*from\s*["']derive\.macro/.exec(view.state.sliceDoc(0, from));
      const isMissing = match && !match[1]!.split(/\W+/).includes(label);
      const imported = isMissing ? [{ from: match.index + match[1]!.length, insert: `, ${label}` }] : [];
      const changes = view.state.changes([...imported, { from, to, insert: label }]);
      view.dispatch({ changes, selection: { anchor: changes.mapPos(to, 1) } });
    },
  };
}

/** In the list of a `derive(…)` call, or of the macro's import. */
function inCode(before: string, after: string, { derives }: Vocabulary): Completion[] {
  if (/\bderive\([\w\s,]*$/.test(before)) return derives.map(deriveCompletion);
  const isInImport = /\bimport\s*\{[\w\s,]*$/.test(before) && /^[\w\s,]*\}\s*from\s*["']derive\.macro/.test(after);
  return isInImport ? ["derive", "format", ...derives].map((label) => ({ label })) : [];
}

export function complete(context: CompletionContext, vocabulary: Vocabulary): CompletionResult | null {
  const { state, pos, explicit } = context;
  const source = state.doc.toString();
  const node = syntaxTree(state).resolveInner(pos, -1);
  const word = context.matchBefore(/@?\w*/)!;
  if (!explicit && word.text === "" && source[pos - 1] !== "(") return null;
  const options =
    node.name === "BlockComment"
      ? inComment(source.slice(node.from, pos), source, vocabulary)
      : inCode(source.slice(0, pos), source.slice(pos), vocabulary);
  return { from: word.from, options };
}
