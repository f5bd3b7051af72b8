// What must be done to make one variant a real error, and the checks on a type that derives Error or Chain.
import { fail, messages } from "../../diagnostics";
import type { DeriveContext } from "../../emit/code";
import { ancestry, bodyOf, derivesError, descendsFromError } from "../../types";
import type { DeriveInput, Field, Invocation, Types, Variant } from "../../types";
import { secrecyOf } from "../debug/secrets";
import { titleOf } from "../shared/requirements";
import { backtraceField, holdsErrors, sourcesOf, type Source } from "./causes";

/** The helper that turns a property of an error into a getter, which Node does not print. */
export type Redaction = { helper: "redact" | "redactSource" | "redactPlain" | "redactOptional"; key: string };

export interface ErrorPlan {
  sources: Source[];
  backtrace?: Field;
  redactions: Redaction[];
}

export function planError(types: Types, input: DeriveInput, variant: Variant): ErrorPlan {
  const sources = sourcesOf(types, variant);
  return { sources, backtrace: backtraceField(variant), redactions: redactionsOf(types, input, variant, sources) };
}

/** What keeps the secrets of an error out of logs, and has its cause printed only once. */
export function redactionsOf(types: Types, input: DeriveInput, variant: Variant, sources: Source[] = []): Redaction[] {
  const secrecy = new Map(variant.fields.map((field) => [field, secrecyOf(types, input, variant, field)]));
  const redactions: Redaction[] = [];
  function add(helper: Redaction["helper"], key: string): void {
    if (!redactions.some((each) => each.helper === helper && each.key === key)) redactions.push({ helper, key });
  }
  for (const { field, isForwarded } of sources) {
    const isPrinted = field.access === "property";
    const when = secrecy.get(field);
    // A transparent error's field is printed whole, with the cause in it.
    if (when === "always" || (isForwarded && (isPrinted || when))) add("redact", "cause");
    else if (isPrinted && field.name !== "cause") add("redactSource", field.name);
    else if (when) add("redactPlain", "cause");
  }
  for (const [{ access, name, optional, isPartial }, when] of secrecy) {
    if (!when || access !== "property") continue;
    // Members that share a tag are told apart by which keys they have, so an absent key must stay absent.
    const mayComeLater = variant.class !== undefined || (optional && !isPartial);
    add(when === "ifPlain" ? "redactPlain" : mayComeLater ? "redactOptional" : "redact", name);
  }
  return redactions;
}

/** The errors of a companion are built from plain objects. */
export function requireObjects({ problems }: DeriveContext, { shape, span }: Invocation): void {
  const members = shape.variants.flatMap((variant) => variant.members ?? variant);
  problems.each(members, ({ form, class: info, span: at }) => {
    if (form === "object" && !info) return;
    const what = info ? "a class by `.for`" : `a ${form === "literal" ? "bare literal" : form}`;
    const fix = info
      ? `Put it on the class: \`class ${info.declaration.name} extends derive(Error).base()\`.`
      : 'An error is an object: write it as `{ kind: "…" }` with named fields.';
    fail(at, messages.wrongShape("Error", what, fix), { span, label: "the derive" });
  });
}

/** Whether the parent of a class is an error. One that was not read may be. */
export function hasErrorParent(types: Types, { shape }: DeriveInput): boolean | "maybe" {
  const { parent } = bodyOf(shape).class!;
  if (!parent) return false;
  return (
    descendsFromError(parent) || types.isErrorClass(parent) || (ancestry(parent).at(-1)!.kind === "unknown" && "maybe")
  );
}

/** Only `base()` can give a class a parent, so any other class must extend an error already. */
export function requireErrorParent(types: Types, input: DeriveInput): void {
  const { declaration } = bodyOf(input.shape).class!;
  if (!hasErrorParent(types, input)) fail(input.site.span, messages.notAnErrorClass(declaration.name));
}

export function requireErrorType({ types }: DeriveContext, { shape, input, span }: Invocation): void {
  if (derivesError(input) || holdsErrors(types, shape.type)) return;
  const fix = "List Error beside it: `derive(Error, Chain)`.";
  fail(span, messages.wrongShape("Chain", `\`${titleOf(shape)}\`, which is not an error`, fix));
}
