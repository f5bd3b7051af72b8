// Chain lists an error and its causes. Helpers follow real errors, and this tells them how to read plain data.
import { js, NOTHING, type Code } from "../../code";
import { only } from "../../collections";
import {
  allOf,
  anyOf,
  byVariant,
  fieldCode,
  isAccessible,
  literalCode,
  returning,
  tagCode,
  textCode,
} from "../../emit/code";
import type { DeriveContext, Member, Writer } from "../../emit/code";
import { formatMember, itemOf, locatedText, PLAIN } from "../../format";
import { derivesError, presentPart, type Invocation, type Shape, type Types, type Variant } from "../../types";
import { holdsWithheld, isWithheld } from "../debug/secrets";
import { plainErrorShape, sourcesOf, type Source } from "./causes";
import { causeCode } from "./error";
import { requireErrorType } from "./plan";
import { errorClassOf } from "./raising";

/** Whether a source may be plain data with fields that Debug keeps back. */
function hasSecrets(types: Types, variant: Variant, { field, isForwarded }: Source): boolean {
  return !isForwarded && !isWithheld(variant, field) && holdsWithheld(types, field, { isUnderDebug: true });
}

/** Prints such a source as `{source}` would. Any cause of its own is part of that text. */
function redactingReaderCode(writer: Writer, variant: Variant, source: Source): Code | undefined {
  if (!hasSecrets(writer.types, variant, source)) return undefined;
  const { type, span } = source.field;
  return js`() => [(item) => ${textCode(locatedText(writer, itemOf({ span }, presentPart(type)), PLAIN))}]`;
}

/** A variant's entry for the helper `links`: how to print it, its cause, and how to read that. */
function linkCode(writer: Writer, shape: Shape, variant: Variant): Code {
  const print = variant.class ? js`undefined` : writer.shared(shape, formatMember(writer, shape, "Display"));
  const sources = sourcesOf(writer.types, variant);
  if (sources.length === 0 || !sources.every(({ field }) => isAccessible(writer, variant, field)))
    return js`[${print}]`;
  const source = only(sources);
  const inner = source && plainErrorShape(writer.types, source.field.type);
  if (!inner || !source.isForwarded) {
    const next = inner ? readerCode(writer, inner) : source && redactingReaderCode(writer, variant, source);
    return js`${[print, causeCode(writer, variant, js`value`)!, ...(next ? [next] : [])]}`;
  }
  const held = fieldCode(writer, variant, source.field);
  return js`[${print}].concat(${held} == null ? [] : ${readerCode(writer, inner)}(${held}).slice(1))`;
}

/** A type that derives Error also admits plain data, which only its declaration can explain. */
function readerCode(writer: Writer, shape: Shape): Code {
  return writer.routine(shape, "link", ["value"], (inner) =>
    byVariant(inner, shape, (variant) => js`return ${linkCode(inner, shape, variant)};`),
  );
}

/** Holds for a plain value of the type, among whatever may be thrown. */
function plainTest(writer: Writer, shape: Shape): Code {
  const testOf = (inner: Writer, { tag, fields }: Variant): Code =>
    allOf([
      ...(tag ? [js`${tagCode(shape, js`error`)} === ${literalCode(inner, tag)}`] : []),
      ...fields.filter(({ optional }) => !optional).map(({ name }) => js`${name} in error`),
    ]);
  const isOwn = writer.routine(shape, "isPlain", ["error"], (inner) => {
    const variants = shape.variants.map((variant) => testOf(inner, variant));
    return js`return ${allOf([js`$isObject(error)`, js`!$isError(error)`, js`(${anyOf(variants)})`])};`;
  });
  return js`${isOwn}(error)`;
}

function argumentsCode(writer: Writer, { shape, input }: Invocation): Code {
  const own = derivesError(input) ? input : writer.types.invocationFor(shape.type, ["Error"])?.input;
  if (!own) return js`error`;
  const mayHoldPlain = own.shape.variants.some((variant) =>
    sourcesOf(writer.types, variant).some(
      (source) => plainErrorShape(writer.types, source.field.type) ?? hasSecrets(writer.types, variant, source),
    ),
  );
  if (own.site.kind === "class") {
    const isOwn = js`error instanceof ${writer.names.declaration(own.declaration!)}`;
    return mayHoldPlain ? js`error, ${isOwn} ? ${readerCode(writer, own.shape)} : undefined` : js`error`;
  }
  const isHere = writer.types.isLocal(own.site.span);
  const isOwn = mayHoldPlain && isHere ? js` || error instanceof ${errorClassOf(writer, own)}` : NOTHING;
  return js`error, ${plainTest(writer, own.shape)}${isOwn} ? ${readerCode(writer, own.shape)} : undefined`;
}

export function chainMembers(context: DeriveContext, invocation: Invocation): Member[] {
  requireErrorType(context, invocation);
  return [
    returning("chain", ["error"], (writer) => js`$causeChain(${argumentsCode(writer, invocation)})`),
    returning("report", ["error"], (writer) => js`$causeReport(${argumentsCode(writer, invocation)})`),
  ];
}
