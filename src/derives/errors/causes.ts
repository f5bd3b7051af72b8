// Which field of an error is its source, which gives it a cause, and which its backtrace.
import { only } from "../../collections";
import { fail, messages } from "../../diagnostics";
import { isDefault } from "../../format";
import type { Span } from "../../source";
import { ancestry, constraintOf, descendsFromError, isNullish, partsOf, primitivesOf, unfold } from "../../types";
import type { Field, Shape, Type, Types, Variant } from "../../types";
import { docCall } from "../formatting/docs";

type Role = "source" | "backtrace";

/** Where a field says `@source` or `@error(source)`, or the same of `backtrace`. */
export function writtenMark({ attributes }: Field, role: Role): Span | undefined {
  return attributes.option("error", role) ?? attributes.get(role)?.span;
}

function markOf(field: Field, role: Role): Span | undefined {
  const { attributes } = field;
  const own = writtenMark(field, role);
  const refusal = attributes.option("error", `not_${role}`);
  if (own && refusal) fail(refusal, messages.conflictingOptions(`\`not(${role})\``, `\`${role}\``));
  return own ?? (role === "source" && !refusal ? attributes.get("from")?.span : undefined);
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
  if (variant.attributes.option("error", "skip")) return [];
  return variant.fields.filter(
    ({ attributes }) => !attributes.option("error", `not_${role}`) && !attributes.option("error", "skip"),
  );
}

export function backtraceField(variant: Variant): Field | undefined {
  return markedField(variant, "backtrace") ?? candidates(variant, "backtrace").find(({ name }) => name === "backtrace");
}

/** The members of a type that are not `null` or `undefined`. A union that derives Error counts as one. */
export function presentParts(types: Types, declared: Type): Type[] {
  const type = constraintOf(declared) ?? declared;
  const isWhole = (part: Type): boolean => Boolean(types.invocationFor(part, ["Error"]));
  return isWhole(type) ? [type] : partsOf(type, isWhole).filter((part) => !isNullish(unfold(part)));
}

/** Whether the type, or a parent of it, is declared where we have not read. */
function isUnread(type: Type): boolean {
  const root = ancestry(type).at(-1)!;
  if (root.kind === "unknown") return Boolean(root.import ?? root.resolve ?? root.problem);
  return root.kind === "with" || (root.kind === "object" && Boolean(root.resolve ?? root.problem));
}

/** Whether the values of a type are errors. A type from another file can say so only at run time. */
export function holdsErrors(types: Types, type: Type): boolean | "maybe" {
  const isError = (part: Type): boolean => types.isDerivedError(part) || descendsFromError(part);
  const parts = presentParts(types, type).flatMap((part) => (constraintOf(part) ? presentParts(types, part) : part));
  if (parts.length > 0 && parts.every(isError)) return true;
  return parts.some(isUnread) && "maybe";
}

/** The shape of a type with an Error companion. Its values may be plain data, which has no `cause` to read. */
export function plainErrorShape(types: Types, type: Type): Shape | undefined {
  const part = only(presentParts(types, type));
  const invocation = part && types.invocationFor(part, ["Error"]);
  return invocation?.input?.site.kind === "companion" ? invocation.shape : undefined;
}

/** Whether the variant says `transparent`, or has no format of its own in a union that says so. */
export function isTransparent(variant: Variant): boolean {
  const inherited = variant.unions
    .flatMap((attributes) => attributes.get("display") ?? [])
    .find(({ layout, fallback }) => fallback ?? isDefault(layout));
  const own = variant.attributes.get("display")?.layout;
  const layout = own ?? inherited?.layout;
  return layout?.kind === "style" && layout.style === "transparent" && Boolean(own ?? !docCall(variant));
}

/** A field that gives an error its cause. */
export interface Source {
  field: Field;
  /** The cause is not the field, but the field's own cause. */
  isForwarded?: boolean;
  /** It counts only if its value turns out to be an error. */
  needsCheck?: boolean;
}

function sourceOf(types: Types, variant: Variant): Source | undefined {
  const lone = only(variant.fields);
  if (lone && isTransparent(variant)) return { field: lone, isForwarded: true };
  const possible = candidates(variant, "source").filter(({ type }) => !primitivesOf(type));
  const named = (wanted: string): Field | undefined => possible.find(({ name }) => name === wanted);
  const field = markedField(variant, "source") ?? named("source") ?? named("cause");
  if (field) return { field };
  const backtrace = lone ? undefined : backtraceField(variant);
  const sole = only(variant.fields.filter((each) => each !== backtrace));
  const verdict = sole && possible.includes(sole) && holdsErrors(types, sole.type);
  return verdict ? { field: sole, needsCheck: verdict === "maybe" } : undefined;
}

/** One at most, unless members that share a tag each have their own. */
export function sourcesOf(types: Types, variant: Variant): Source[] {
  if (!variant.members) return [sourceOf(types, variant) ?? []].flat();
  const { members } = variant;
  const sources = members.flatMap((member) => sourceOf(types, member) ?? []);
  return variant.fields.flatMap((field) => {
    const isIt = ({ name }: Field): boolean => name === field.name;
    const own = sources.filter((source) => isIt(source.field));
    const isAlwaysSource = own.length === members.filter(({ fields }) => fields.some(isIt)).length;
    const needsCheck = !isAlwaysSource || own.some((source) => source.needsCheck);
    return own.length > 0 ? [{ field, isForwarded: own[0]!.isForwarded, needsCheck }] : [];
  });
}
