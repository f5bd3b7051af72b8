// The members of Error, and the code that every error shares: for its cause, and to keep its secrets.
import { distinct, identifier, js, type Code } from "../../code";
import { only } from "../../collections";
import { byVariant, fieldCode, returning, type DeriveContext, type Member, type Writer } from "../../emit/code";
import { bodyOf, unfold, type DeriveInput, type Field, type Invocation, type Shape, type Variant } from "../../types";
import { constructors } from "../constructor/code";
import { displayMembers } from "../formatting/members";
import { withValidShape } from "../shared/requirements";
import { plainErrorShape, presentParts, sourcesOf } from "./causes";
import { requireObjects, type Redaction } from "./plan";

export function errorMembers(context: DeriveContext, invocation: Invocation): Member[] {
  const { shape, input } = withValidShape(invocation);
  if (input!.site.kind === "class") {
    const cause = (writer: Writer): Code => causeCode(writer, bodyOf(shape), js`error`) ?? js`error.cause`;
    // A static, since a method would collide with the usual field `source`.
    return [...displayMembers(context, invocation), returning("source", ["error"], cause)];
  }
  requireObjects(context, invocation);
  return [...constructors(context, invocation), ...displayMembers(context, invocation), sourceMember(shape)];
}

export function errorName({ shape, site }: DeriveInput): string {
  return shape.name.replace(/^default$/, "") || (site.kind === "companion" && site.variable?.name) || "Error";
}

/** Redacts the properties of a finished error, and gives that error. */
export function redactedCode(redactions: readonly Redaction[], error: Code): Code {
  return redactions.reduce((inner, { helper, key }) => js`${identifier(`$${helper}`)}(${inner}, ${key})`, error);
}

/** The cause of a transparent error is that of its field, which may hold plain data in place of an error. */
function forwardedCode(writer: Writer, { type }: Field, held: Code): Code {
  const shape = plainErrorShape(writer.types, type);
  const part = only(presentParts(writer.types, type).map(unfold));
  const isPlain = js`${held} != null && !$isError(${held})`;
  if (shape) return js`(${isPlain} ? ${writer.shared(shape, sourceMember(shape))}(${held}) : $causeOf(${held}))`;
  if (part?.kind !== "with") return js`$causeOf(${held})`;
  const source = js`${writer.names.expression(part.owner)}.source`;
  return js`(${isPlain} && ${source} ? ${source}(${held}) : $causeOf(${held}))`;
}

export function causeCode(writer: Writer, variant: Variant, value: Code): Code | undefined {
  const codes = sourcesOf(writer.types, variant).map(({ field, isForwarded, needsCheck }) => {
    const held = fieldCode(writer, variant, field, value);
    if (isForwarded) return forwardedCode(writer, field, held);
    return needsCheck ? js`($isError(${held}) ? ${held} : undefined)` : held;
  });
  return codes.length > 0 ? js.join(distinct(codes), " ?? ") : undefined;
}

/** A companion's `source`. */
function sourceMember(shape: Shape): Member {
  const body = (writer: Writer): Code =>
    byVariant(writer, shape, (variant) => js`return ${causeCode(writer, variant, js`value`) ?? js`undefined`};`);
  return { name: "source", key: "source", parameters: ["value"], body };
}
