// A caller asks for a type by its constructor or companion, as in `Shape.tryInto(value, Number, Point)`.
import { identifier, js, qualifiedName, TRUE, type Code } from "../../code";
import { only } from "../../collections";
import { isNullish, type Type } from "../../types/model/type";
import { primitiveOf, unfold } from "../../types/model/unfold";
import { allOf, anyOf } from "./expressions";
import { kindsOf, partsOf, testOf } from "./kinds";
import { matchesAnyCode, patternsOf } from "./regex";
import type { Writer } from "./writer";

const WRAPPERS = { string: "String", number: "Number", bigint: "BigInt", boolean: "Boolean", symbol: "Symbol" };

/** The companions that stand for a type, as far as the code being written can see them. */
function companionsOf(writer: Writer, type: Type): Code[] {
  const inner = unfold(type);
  if (inner.kind === "with") return [writer.outer(inner.owner)];
  return writer.types
    .inputsOf(type)
    .flatMap(
      ({ site }) => (site.kind === "companion" && site.variable && writer.companionVariable(site.variable)) || [],
    );
}

/** The constructor of every value of a type, if they have one that we can name. */
export function constructorFor(writer: Writer, type: Type): Code | undefined {
  const inner = unfold(type);
  const name = primitiveOf(type);
  if (name) return identifier(WRAPPERS[name]);
  if (inner.kind === "array" || inner.kind === "tuple")
    return identifier((inner.kind === "array" && inner.typedArray) || "Array");
  if (inner.kind === "map" || inner.kind === "set") return inner.kind === "map" ? js`Map` : js`Set`;
  if (inner.kind === "instance") return qualifiedName(inner.name);
  return inner.kind === "object" && inner.class ? writer.declared(inner.class.declaration) : undefined;
}

/** Holds if `requested`, a constructor or companion, names the type. */
export function namesTypeCode(writer: Writer, requested: Code, type: Type): Code {
  const names = [constructorFor(writer, type) ?? [], companionsOf(writer, type)].flat();
  return anyOf(names.map((name) => js`${requested} === ${name}`));
}

function isPartCode(writer: Writer, code: Code, part: Type): Code {
  const patterns = patternsOf(part);
  return patterns
    ? matchesAnyCode(code, patterns)
    : anyOf(kindsOf(writer, part).map((kind) => testOf(writer, code, kind)));
}

/** Holds if a value of the declared type is one of the type that `requested` names. */
export function isOfRequestedTypeCode(writer: Writer, requested: Code, code: Code, type: Type): Code {
  const { kind } = unfold(type);
  const hasCompanion = (part: Type): boolean => companionsOf(writer, part).length > 0;
  const isKnownByText = kind === "union" && !hasCompanion(type) && patternsOf(type);
  if ((primitiveOf(type) && !isKnownByText) || kind === "array" || kind === "tuple")
    return namesTypeCode(writer, requested, type);
  const parts = hasCompanion(type) ? [type] : partsOf(type, hasCompanion);
  const isLone = only(parts.filter((part) => !isNullish(unfold(part)))) !== undefined;
  const byCompanion = parts.filter(hasCompanion).map((part) => {
    const isThere = parts.length === 1 ? TRUE : isLone ? js`${code} != null` : isPartCode(writer, code, part);
    return allOf([anyOf(companionsOf(writer, part).map((name) => js`${requested} === ${name}`)), isThere]);
  });
  return anyOf([...byCompanion, js`$isOf(${code}, ${requested})`]);
}

/** Holds if the member's rest parameter, `wanted`, has one entry for each test, and passes them. */
export function eachRequestedCode(tests: readonly ((requested: Code) => Code)[]): Code {
  return allOf([js`wanted.length === ${tests.length}`, ...tests.map((test, index) => test(js`wanted[${index}]`))]);
}
