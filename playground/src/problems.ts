import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import type { TransactionSpec } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { byId, element } from "./dom";
import type { Finding } from "./expansion";

function button(className: string, label: string, onclick: () => void): HTMLElement {
  return Object.assign(element("button", className, label), { onclick });
}

/** Messages put code between backticks. */
function withCode(text: string): (Node | string)[] {
  return text.split("`").map((part, index) => (index % 2 === 1 ? element("code", "", part) : part));
}

function messageOf({ text, fix }: Finding): HTMLElement {
  return element("div", "message", ...withCode(text), fix ? element("div", "fix", ...withCode(fix)) : "");
}

/** Marks each finding in the source, and lists them all under it. */
export function showProblems(view: EditorView, findings: Finding[]): void {
  const { doc } = view.state;

  /** A finding's offsets are out of date from an edit until the next expansion arrives. */
  const action = (change: TransactionSpec) => (): void => {
    if (view.state.doc !== doc) return;
    view.dispatch(change);
    view.focus();
  };

  function fixOf({ replacement }: Finding): (() => void) | undefined {
    return (
      replacement && action({ changes: { from: replacement.start, to: replacement.end, insert: replacement.text } })
    );
  }

  function diagnosticOf(finding: Finding): Diagnostic {
    const { severity, from, to, text } = finding;
    const apply = fixOf(finding);
    const actions = apply ? [{ name: "Apply fix", apply }] : [];
    return { severity, from, to, message: text, renderMessage: () => messageOf(finding), actions };
  }

  function rowOf(finding: Finding): HTMLElement {
    const { severity, from, to } = finding;
    const label = `${severity === "error" ? "Error" : "Warning"}, line ${doc.lineAt(from).number}`;
    const place = button("place", label, action({ selection: { anchor: from, head: to }, scrollIntoView: true }));
    const fix = fixOf(finding);
    return element("li", severity, place, messageOf(finding), fix ? button("", "Apply fix", fix) : "");
  }

  view.dispatch(setDiagnostics(view.state, findings.map(diagnosticOf)));
  byId("problems").replaceChildren(...findings.map(rowOf));
}
