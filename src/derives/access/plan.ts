import { once } from "../../collections";
import { fail, messages } from "../../diagnostics";
import type { DeriveContext } from "../../emit/code";
import { snakeCase } from "../../names";
import { ancestry, bodyOf, describe, fieldsOf, keysIn, leavesOf, primitive, primitiveOf, unfold } from "../../types";
import type { Field, Invocation, Type, Unfolded, Variant } from "../../types";
import { delegateOf, type Delegate } from "../shared/delegate";
import { labelOf, refuseField, requireWritable } from "../shared/requirements";
import { chosenField, chosenFields, forwardModeOf, forwardOf, isOwnTarget, suggestedCall } from "./chosen-fields";

/** A field that a derive gives. */
export interface Reference {
  field: Field;
  /** Set if it is given as a writable view: the types that the typings may take it to have. */
  viewedAs?: Type[];
  /** Set if the call is passed on to the field's own type. */
  delegate?: Delegate;
}

function refuseSameTypes({ derive }: Invocation, fields: readonly Field[]): void {
  const firstByType = new Map<string, Field>();
  for (const field of fields) {
    const { declared, span } = field;
    const type = (declared.kind !== "named" && primitiveOf(declared)) || describe(declared);
    const first = firstByType.get(type);
    const isKnown = unfold(declared).kind !== "unknown" || type !== "unknown";
    if (first && isKnown)
      fail(span, messages.sameFieldType(derive, type, snakeCase(derive)), {
        span: first.span,
        label: "the other field",
      });
    firstByType.set(type, field);
  }
}

/** The fields that AsRef or AsMut offers. A caller picks one by its type. */
export function offeredFields(context: DeriveContext, invocation: Invocation): Field[] {
  const { derive, shape, span } = invocation;
  const fields = chosenFields(context, invocation, bodyOf(shape));
  if (fields.length === 0)
    fail(span, messages.wrongShape(derive, "a type with no field to give", "Add a field, or remove a `skip`."));
  const forward = forwardOf(invocation, bodyOf(shape), fields);
  if (forward && fields.length > 1) {
    const chosen = fields.map((field) => ({ span: field.span, label: "a chosen field" }));
    fail(forward, messages.conflictingOptions("`forward`", "another chosen field"), ...chosen);
  }
  refuseSameTypes(invocation, fields);
  return fields;
}

/** The types of all the fields that the typings take to be chosen. */
function chosenTypes(context: DeriveContext, invocation: Invocation): Type[] {
  const { shape, typeArguments } = invocation;
  const fields = typeArguments[0]
    ? shape.variants.flatMap((variant) => chosenFields(context, invocation, variant))
    : fieldsOf(shape);
  return fields.map(({ type }) => type);
}

/** What `asMut(value, String)` or `asMut(value, Parent)` may take a narrower field to be. */
function widerTypes(leaf: Unfolded): Type[] {
  const name = leaf.kind === "literal" && primitiveOf(leaf);
  return name ? [primitive(name)] : ancestry(leaf).slice(1);
}

export interface AsRefPlan {
  offers: Reference[];
  /** Where a request goes that no offer meets. */
  forward?: Delegate;
}

export function planAsRef(context: DeriveContext, invocation: Invocation, fields: readonly Field[]): AsRefPlan {
  const { derive, shape } = invocation;
  const forwarded = forwardOf(invocation, bodyOf(shape), fields) && fields[0];
  const onlyForwards = forwarded?.readonly && derive === "AsMut";
  const types = derive === "AsMut" && chosenTypes(context, invocation);
  const offers = context.problems.each(onlyForwards ? [] : fields, (field): Reference => {
    if (!types) return { field };
    requireWritable(invocation, field, "AsRef");
    return { field, viewedAs: [...types, ...leavesOf(field.type).flatMap(widerTypes)] };
  });
  if (!forwarded) return { offers };
  const delegate = delegateOf(context, derive, forwarded);
  if (!delegate && (onlyForwards || unfold(forwarded.declared).kind === "object"))
    refuseField(invocation, forwarded, `\`forward\` needs its type to derive ${derive}.`);
  return { offers, forward: delegate };
}

function derefDelegate(context: DeriveContext, invocation: Invocation, field: Field): Delegate {
  const { derive } = invocation;
  const delegate = delegateOf(context, derive, field);
  if (context.isTypeScript && context.types.invocationFor(field.declared, [derive])?.typeArguments[1])
    refuseField(invocation, field, "Its type forwards too, and the typings can follow only one `forward`. Remove one.");
  const fix = `\`forward\` needs its type to derive ${derive}. An imported one needs \`@with\`.`;
  return delegate ?? refuseField(invocation, field, fix);
}

export function planDeref(context: DeriveContext, invocation: Invocation): Map<Variant, Reference> {
  const { derive, shape, span } = invocation;
  const [, argument] = invocation.typeArguments;
  const given = argument && keysIn(argument)?.toSorted().join();
  const asked = forwardModeOf(context, invocation);
  const call = (): string => suggestedCall(invocation, asked ?? '"forward"');
  const types = once(() => chosenTypes(context, invocation));

  function referenceFor(variant: Variant): Reference {
    const field = chosenField(context, invocation, variant);
    const agrees = !argument || given === "forward" || (given === "forward,keep" && asked);
    if (!agrees) fail(span, messages.falseTypeArgument(derive, call()));
    const isForwardedByArgument = given === "forward" && !(asked && isOwnTarget(context, invocation, field));
    if (forwardOf(invocation, variant, [field]) || isForwardedByArgument) {
      // A `forward` that cannot be honoured is reported first, or the fix below would only lead to that error.
      const delegate = derefDelegate(context, invocation, field);
      if (!argument && context.isTypeScript) fail(span, messages.needsTypeArgument("`forward` in a comment", call()));
      return { field, delegate };
    }
    if (derive === "Deref") return { field };
    requireWritable(invocation, field, "Deref");
    return { field, viewedAs: types() };
  }

  const variants = shape.variants.filter(({ isAlias }) => !isAlias);
  return new Map(context.problems.each(variants, (variant) => [variant, referenceFor(variant)]));
}

export type Container = "array" | "map" | "record" | "unknown";

/** What Index, IndexMut or IntoIterator finds in a field. */
export function planContainer(context: DeriveContext, invocation: Invocation, field: Field): Container | Delegate {
  const { derive, shape } = invocation;
  const delegate = delegateOf(context, derive, field);
  if (delegate) return delegate;
  const type = unfold(field.type);
  const isReadonly =
    type.kind === "tuple" ? type.members.some(({ readonly }) => readonly) : "readonly" in type && type.readonly;
  if (derive === "IndexMut" && isReadonly)
    fail(field.span, messages.readonlyField(derive, labelOf(shape, field), "Index"));
  const kind = type.kind === "tuple" ? "array" : type.kind;
  if (kind === "array" || kind === "map" || kind === "record" || kind === "unknown") return kind;
  const isOpenObject = type.kind === "object" && (type.open || type.class);
  const mayBeIterable = kind === "set" || kind === "instance" || primitiveOf(type) === "string" || isOpenObject;
  if (derive === "IntoIterator" && mayBeIterable) return "unknown";
  const kinds = derive === "IntoIterator" ? "an iterable or a record" : "an array, typed array, map or record";
  refuseField(invocation, field, `Choose a field that is ${kinds}, or whose type derives ${derive}.`);
}
