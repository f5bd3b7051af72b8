import { fieldCode } from "../../code/access";
import type { Code } from "../../code/expressions";
import { partsOf } from "../../code/kinds";
import type { Writer } from "../../code/writer";
import { only } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { descendsFromError } from "../../model/classes";
import type { Field, Variant } from "../../model/shape";
import { isNullish, type Type } from "../../model/type";
import { primitivesOf, unfold } from "../../model/unfold";
import type { Span } from "../../source";

type Role = "source" | "backtrace";

function markOf({ notes }: Field, role: Role): Span | undefined {
  const own = notes.option("error", role) ?? notes.get(role)?.span;
  const refusal = notes.option("error", `not_${role}`);
  if (own && refusal) fail(refusal, messages.conflictingOptions(`\`not(${role})\``, `\`${role}\``));
  return own ?? (role === "source" && !refusal ? notes.get("from")?.span : undefined);
}

function markedField({ fields }: Variant, role: Role): Field | undefined {
  const [first, second] = fields.filter((field) => markOf(field, role));
  if (second) {
    const other = { span: markOf(first!, role)!, label: "the other one" };
    fail(markOf(second, role)!, messages.severalMarked(`field marked as the ${role}`), other);
  }
  return first;
}

function candidates(variant: Variant, role: Role): Field[] {
  if (variant.notes.option("error", "skip")) return [];
  return variant.fields.filter(({ notes }) => !notes.option("error", `not_${role}`) && !notes.option("error", "skip"));
}

export function backtraceField(variant: Variant): Field | undefined {
  return markedField(variant, "backtrace") ?? candidates(variant, "backtrace").find(({ name }) => name === "backtrace");
}

/** Whether the values of a type are errors. A type from another file can say so only at run time. */
function holdsErrors(writer: Writer, type: Type): boolean | "maybe" {
  const derivesError = (part: Type): boolean =>
    Boolean(writer.jobFor(part, "Error") ?? writer.model.subjects.inherited(part, ["Error"]));
  const isError = (part: Type): boolean => derivesError(part) || descendsFromError(part);
  const parts = derivesError(type) ? [type] : partsOf(type, derivesError).filter((part) => !isNullish(unfold(part)));
  if (parts.length > 0 && parts.every(isError)) return true;
  return parts.some((part) => unfold(part).kind === "with") && "maybe";
}

export function causeCode(writer: Writer, variant: Variant, value: Code): Code | undefined {
  const code = (field: Field): Code => fieldCode(writer, variant, field, value);
  const { layout } = variant.notes.get("display") ?? {};
  const lone = only(variant.fields);
  if (lone && layout?.kind === "style" && layout.style === "transparent") return `$causeOf(${code(lone)})`;
  const possible = candidates(variant, "source").filter(({ type }) => !primitivesOf(type));
  const named = (wanted: string): Field | undefined => possible.find(({ name }) => name === wanted);
  const field = markedField(variant, "source") ?? named("source") ?? named("cause");
  if (field) return code(field);
  const backtrace = lone ? undefined : backtraceField(variant);
  const sole = only(variant.fields.filter((each) => each !== backtrace));
  const verdict = sole && possible.includes(sole) && holdsErrors(writer, sole.type);
  if (!verdict) return undefined;
  return verdict === true ? code(sole) : `($isError(${code(sole)}) ? ${code(sole)} : undefined)`;
}
