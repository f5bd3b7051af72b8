import { js, NOTHING, type Code } from "../../code";
import { byVariant, fieldCode } from "../../emit/code/access";
import type { Member } from "../../emit/code/member";
import { isOfRequestedTypeCode } from "../../emit/code/requested-types";
import type { Writer } from "../../emit/code/writer";
import { only } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { ancestry } from "../../types/from-syntax/classes";
import { describe } from "../../types/model/relate";
import { bodyOf, fieldsOf, type Field, type Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { primitive, type Type, type Unfolded } from "../../types/model/type";
import { keysIn, leavesOf, primitiveOf, unfold } from "../../types/model/unfold";
import { snakeCase, uncapitalize } from "../../names";
import { delegate } from "../shared/nested";
import { asRecord, withValidShape, requireWritable, titleOf, refuseField } from "../shared/requirements";
import { viewCode } from "../shared/views";
import { callFor, chosenField, chosenFields, forwardModeOf, forwardOf, isOwnTarget } from "./chosen-fields";

/** What `asMut(value, String)` or `asMut(value, Parent)` may take a narrower field to be. */
function widerTypes(leaf: Unfolded): Type[] {
  const name = leaf.kind === "literal" && primitiveOf(leaf);
  return name ? [primitive(name)] : ancestry(leaf).slice(1);
}

/** The field, or under AsMut and DerefMut a live view of it. */
function referenceCode(writer: Writer, invocation: Invocation, variant: Variant, field: Field): Code {
  if (!invocation.derive.endsWith("Mut")) return fieldCode(writer, variant, field);
  requireWritable(invocation, field, invocation.derive === "AsMut" ? "AsRef" : "Deref");
  const fields = invocation.typeArguments[0]
    ? invocation.shape.variants.flatMap((each) => chosenFields(writer, invocation, each))
    : fieldsOf(invocation.shape);
  const named = invocation.derive === "AsMut" ? leavesOf(field.type).flatMap(widerTypes) : [];
  return viewCode(writer, variant, field, [...fields.map(({ type }) => type), ...named]);
}

function refuseSameTypes(invocation: Invocation, fields: readonly Field[]): void {
  const firstByType = new Map<string, Field>();
  for (const field of fields) {
    const isPlain = field.declared.kind !== "named";
    const type = (isPlain && primitiveOf(field.declared)) || describe(field.declared);
    const first = firstByType.get(type);
    const isKnown = unfold(field.declared).kind !== "unknown" || type !== "unknown";
    if (first && isKnown)
      fail(field.span, messages.sameFieldType(invocation.derive, type, snakeCase(invocation.derive)), {
        span: first.span,
        label: "the other field",
      });
    firstByType.set(type, field);
  }
}

export function asReference(writer: Writer, given: Invocation): Member {
  const invocation = asRecord(writer, given, "Derive TryInto, or Deref if each variant has one field.");
  const name = uncapitalize(invocation.derive);
  const body = bodyOf(invocation.shape);
  const fields = chosenFields(writer, invocation, body);
  if (fields.length === 0)
    fail(
      invocation.span,
      messages.wrongShape(invocation.derive, "a type with no field to give", "Add a field, or remove a `skip`."),
    );
  const forward = fields.map((field) => forwardOf(invocation, body, field)).find(Boolean);
  if (forward && fields.length > 1)
    fail(
      forward,
      messages.conflictingOptions("`forward`", "another chosen field"),
      ...fields.map(({ span }) => ({ span, label: "a chosen field" })),
    );
  refuseSameTypes(invocation, fields);
  const write = (inner: Writer): Code => {
    const lone = only(fields);
    const onlyForwards = lone?.readonly && forward && invocation.derive === "AsMut";
    const unasked =
      lone && !onlyForwards
        ? js`if (!$asksForType(wanted)) return ${referenceCode(inner, invocation, body, lone)};\n`
        : NOTHING;
    const offers = inner.problems.each(onlyForwards ? [] : fields, (field) => {
      return js`if (${isOfRequestedTypeCode(inner, js`wanted`, fieldCode(inner, body, field), field.type)}) return ${referenceCode(inner, invocation, body, field)};`;
    });
    const further =
      lone &&
      forward &&
      delegate(inner, invocation, lone, (each) => asReference(inner, each), name, [
        fieldCode(inner, body, lone),
        js`wanted`,
      ]);
    if (forward && !further && (onlyForwards || unfold(lone!.declared).kind === "object"))
      refuseField(invocation, lone!, `\`forward\` needs its type to derive ${invocation.derive}.`);
    const gives = `${titleOf(invocation.shape)}.${name} gives ${fields.map(({ type }) => describe(type, 1)).join(" or ")}`;
    return js`${unasked}${js.join(offers, "\n")}\nreturn ${further || js`$refuseType(${gives}, [wanted])`};`;
  };
  return { name, parameters: ["value", "wanted"], body: write };
}

/** The call to the Deref of a field's own type. */
function forwardedCode(writer: Writer, invocation: Invocation, variant: Variant, field: Field): Code {
  const memberOf = (each: Invocation): Member => dereference(writer, each);
  const further = delegate(writer, invocation, field, memberOf, uncapitalize(invocation.derive), [
    fieldCode(writer, variant, field),
  ]);
  if (writer.isTypeScript && writer.types.invocationFor(field.declared, [invocation.derive])?.typeArguments[1]) {
    refuseField(invocation, field, "Its type forwards too, and the typings can follow only one `forward`. Remove one.");
  }
  return (
    further ??
    refuseField(
      invocation,
      field,
      `\`forward\` needs its type to derive ${invocation.derive}. An imported one needs \`@with\`.`,
    )
  );
}

/** Whether a variant passes the call on: as its comments say, or as the type argument says of them all. */
function forwards(writer: Writer, invocation: Invocation, variant: Variant, field: Field): boolean {
  const given = invocation.typeArguments[1] && keysIn(invocation.typeArguments[1])?.toSorted().join();
  const isAsked = forwardOf(invocation, variant, field) !== undefined;
  const asked = forwardModeOf(writer, invocation);
  if (given === "forward") return isAsked || asked === undefined || !isOwnTarget(writer, invocation, field);
  const call = (): string => callFor(invocation, asked ?? '"forward"');
  if (invocation.typeArguments[1] && (given !== "forward,keep" || !asked))
    fail(invocation.span, messages.falseTypeArgument(invocation.derive, call()));
  if (isAsked && !given && writer.isTypeScript) {
    // A `forward` that cannot be honoured is reported first, or the fix below would only lead to that error.
    forwardedCode(writer, invocation, variant, field);
    fail(invocation.span, messages.needsTypeArgument("`forward` in a comment", call()));
  }
  return isAsked;
}

export function dereference(writer: Writer, given: Invocation): Member {
  const invocation = withValidShape(given);
  const write = (inner: Writer, variant: Variant): Code => {
    const field = chosenField(writer, invocation, variant);
    const code = forwards(inner, invocation, variant, field) ? forwardedCode : referenceCode;
    return js`return ${code(inner, invocation, variant, field)};`;
  };
  return {
    name: uncapitalize(invocation.derive),
    parameters: ["value"],
    body: (inner) => byVariant(inner, invocation.shape, (variant) => write(inner, variant)),
  };
}
