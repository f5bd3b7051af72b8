import { autocompletion, closeBrackets, closeBracketsKeymap, type CompletionSource } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { nextDiagnostic } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers, MatchDecorator, ViewPlugin } from "@codemirror/view";
import { tags } from "@lezer/highlight";

/** The colours are in style.css, where they follow the theme. */
const TOKENS = HighlightStyle.define([
  { tag: tags.keyword, class: "token-keyword" },
  { tag: [tags.string, tags.regexp], class: "token-string" },
  { tag: [tags.number, tags.bool, tags.null], class: "token-number" },
  { tag: [tags.typeName, tags.className], class: "token-type" },
  { tag: tags.comment, class: "token-comment" },
]);

/** Attributes are the point of the page, so they must not fade like the comments that hold them. */
const attributes = new MatchDecorator({
  regexp: /(?<=\*.*\s|\*)@\w(?:(?!\s*\*\/).)*/g,
  decoration: Decoration.mark({ class: "token-attribute" }),
});
const attributeMarks = ViewPlugin.define(
  (view) => ({
    marks: attributes.createDeco(view),
    update(update) {
      this.marks = attributes.updateDeco(update, this.marks);
    },
  }),
  { decorations: ({ marks }) => marks },
);

function common(label: string): Extension {
  return [
    lineNumbers(),
    EditorView.lineWrapping,
    javascript({ typescript: true }),
    syntaxHighlighting(TOKENS),
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
}

export function sourceEditor(parent: HTMLElement, complete: CompletionSource, onChange: () => void): EditorView {
  // The page takes Mod-Enter for running.
  const editingKeys = defaultKeymap.filter(({ key }) => key !== "Mod-Enter");
  return new EditorView({
    parent,
    extensions: [
      common("Source"),
      attributeMarks,
      history(),
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      autocompletion({ override: [complete], icons: false }),
      keymap.of([...closeBracketsKeymap, ...editingKeys, ...historyKeymap, { key: "F8", run: nextDiagnostic }]),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ],
  });
}

export function expansionViewer(parent: HTMLElement): EditorView {
  return new EditorView({ parent, extensions: [common("Expansion"), EditorState.readOnly.of(true)] });
}

/** Replaces only the part that differs, so that the view keeps its place. */
export function setText(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  const shortest = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < shortest && old[head] === text[head]) head++;
  while (head + tail < shortest && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  view.dispatch({ changes: { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) } });
}
