import { js, NOTHING, type Code } from "../../code";
import { byVariant, fieldCode, isAccessible, literalCode, tagCode } from "../../emit/code/access";
import { allOf, anyOf, listCode } from "../../emit/code/expressions";
import { returning, type Member } from "../../emit/code/member";
import { textCode } from "../../emit/code/text";
import type { Writer } from "../../emit/code/writer";
import { only } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { formatMember } from "../../format/members";
import { show } from "../../format/show";
import { PLAIN } from "../../format/template";
import { isWithheld } from "../../format/withheld";
import { presentPart } from "../../types/expressions/expression-type";
import type { Shape, Variant } from "../../types/shapes/shape";
import { derivesError, type Invocation } from "../../types/inputs/derive-inputs";
import { holdsWithheld } from "../formatting/secrets";
import { titleOf } from "../shared/requirements";
import { causeCode, holdsErrors, plainErrorShape, sourcesOf, type Source } from "./causes";

/** Whether a source may be plain data with fields that Debug keeps back. */
function hasSecrets(writer: Writer, variant: Variant, { field, isForwarded }: Source): boolean {
  return !isForwarded && !isWithheld(variant, field) && holdsWithheld(writer, field, { isAsked: true });
}

/** Prints such a source as `{source}` would. Any cause of its own is part of that text. */
function redactingReaderCode(writer: Writer, variant: Variant, source: Source): Code | undefined {
  if (!hasSecrets(writer, variant, source)) return undefined;
  const { type, span } = source.field;
  return js`() => [(item) => ${textCode(show(writer, { code: js`item`, type: presentPart(type), span }, PLAIN))}]`;
}

/** A variant's entry for the helper `links`: how to print it, its cause, and how to read that. */
function linkCode(writer: Writer, shape: Shape, variant: Variant): Code {
  const print = variant.class ? js`undefined` : writer.shared(shape, formatMember(writer, shape, "Display"));
  const sources = sourcesOf(writer, variant);
  if (sources.length === 0 || !sources.every(({ field }) => isAccessible(writer, variant, field)))
    return js`[${print}]`;
  const source = only(sources);
  const inner = source && plainErrorShape(writer, source.field.type);
  if (!inner || !source.isForwarded) {
    const next = inner ? readerCode(writer, inner) : source && redactingReaderCode(writer, variant, source);
    return listCode([print, causeCode(writer, variant, js`value`)!, ...(next ? [next] : [])]);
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
    sourcesOf(writer, variant).some(
      (source) => plainErrorShape(writer, source.field.type) ?? hasSecrets(writer, variant, source),
    ),
  );
  if (own.site.kind === "class") {
    const isOwn = js`error instanceof ${writer.declared(own.declaration!)}`;
    return mayHoldPlain ? js`error, ${isOwn} ? ${readerCode(writer, own.shape)} : undefined` : js`error`;
  }
  const isHere = writer.types.isLocal(own.site.span);
  const isOwn = mayHoldPlain && isHere ? js` || error instanceof ${writer.errors.classOf(writer, own)}` : NOTHING;
  return js`error, ${plainTest(writer, own.shape)}${isOwn} ? ${readerCode(writer, own.shape)} : undefined`;
}

export function chain(writer: Writer, invocation: Invocation): Member[] {
  const { shape, input, span } = invocation;
  if (!derivesError(input) && !holdsErrors(writer, shape.type)) {
    const fix = "List Error beside it: `derive(Error, Chain)`.";
    fail(span, messages.wrongShape("Chain", `\`${titleOf(shape)}\`, which is not an error`, fix));
  }
  return [
    returning("chain", ["error"], (inner) => js`$causeChain(${argumentsCode(inner, invocation)})`),
    returning("report", ["error"], (inner) => js`$causeReport(${argumentsCode(inner, invocation)})`),
  ];
}
