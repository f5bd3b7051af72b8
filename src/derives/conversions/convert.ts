import { js, type Code } from "../../code";
import { parseLooseSnippet, type WrittenType } from "../../syntax/attributes/snippet";
import { branchesOf } from "../../emit/code/dispatch";
import { firstOf, listCode } from "../../emit/code/expressions";
import { partsOf } from "../../emit/code/kinds";
import { patternsOf } from "../../emit/code/regex";
import { constructorFor } from "../../emit/code/requested-types";
import type { Writer } from "../../emit/code/writer";
import { fits } from "../../types/model/relate";
import type { Field } from "../../types/shapes/shape";
import type { Member, Type } from "../../types/model/type";
import { literalsOf, primitiveOf, primitivesOf, unfold } from "../../types/model/unfold";
import type { Span } from "../../source";
import { fromMember, inputsOf } from "./from";
import { intoMember, outputOf } from "./into";

/** Turns the code of a value into the code of the converted value. */
export type Conversion = (writer: Writer, code: Code) => Code;

export interface ListedType {
  type: Type;
  span: Span;
}

/** A type in `@from(…)` or `@into(…)`. An imported one names its companion or class too, as `@with` would. */
export function listedType(writer: Writer, written: WrittenType): ListedType {
  const type = writer.types.typeOf(written);
  const { span } = written;
  if (type.kind !== "unknown" || !type.import) return { type, span };
  const owner = parseLooseSnippet(span.file, type.import.path.join("."), span.start);
  return { type: { kind: "with", owner, text: type.text }, span };
}

/** What stands for the fields in a conversion: the type of the only one, or else a tuple. */
export function typeOfFields(fields: readonly Field[]): Type {
  if (fields.length === 1) return fields[0]!.type;
  const lastRequired = fields.findLastIndex(({ optional, access }) => !optional && access !== "rest");
  const members = fields.map(({ type, access, span }, index): Member => {
    const isRest = access === "rest";
    const flags = { optional: index > lastRequired && !isRest, readonly: false };
    return {
      name: String(index),
      access: isRest ? access : "element",
      type: () => type,
      ...flags,
      annotated: [],
      span,
    };
  });
  return { kind: "tuple", members };
}

function betweenPrimitives(from: Type, to: Type): Conversion | undefined {
  const kinds = [...(primitivesOf(from) ?? ["nullish"])];
  const goal = literalsOf(to) || patternsOf(to) ? undefined : primitiveOf(to);
  if (goal === "string" && !kinds.includes("nullish")) return (_, code) => js`String(${code})`;
  if (goal === "bigint" && kinds.every((kind) => kind === "number" || kind === "bigint"))
    return (_, code) => js`$toBigInt(${code})`;
  return goal === "number" && primitiveOf(from) === "bigint" ? (_, code) => js`$toNumber(${code})` : undefined;
}

function throughDerives(writer: Writer, from: Type, to: Type, visited: readonly Type[]): Conversion | undefined {
  const [source, goal] = [unfold(from), unfold(to)];
  const maker = !visited.includes(to) && writer.types.invocationFor(to, ["From"]);
  if (maker && inputsOf(writer, maker, [...visited, to]).some(({ type }) => fits(from, type))) {
    return (inner, code) => inner.call(maker, fromMember(maker), [code]);
  }
  const giver = !visited.includes(from) && writer.types.invocationFor(from, ["Into"]);
  const rest = giver && conversion(writer, outputOf(writer, giver), to, [...visited, from]);
  if (giver && rest) return (inner, code) => rest(inner, inner.call(giver, intoMember(inner, giver), [code]));
  if (goal.kind === "with") return (inner, code) => js`$callDerived(${inner.outer(goal.owner)}, "from", ${code})`;
  if (source.kind !== "with") return undefined;
  return (inner, code) =>
    js`$callDerived(${js.join([inner.outer(source.owner), js`"into"`, code, constructorFor(inner, to) ?? []].flat())})`;
}

/** How a value of one type becomes one of another. `visited` holds the derived types already passed through. */
export function conversion(
  writer: Writer,
  from: Type,
  to: Type,
  visited: readonly Type[] = [],
): Conversion | undefined {
  if (fits(from, to)) return (_, code) => code;
  if (visited.length > 32) return undefined;
  const direct = betweenPrimitives(from, to) ?? throughDerives(writer, from, to, visited);
  if (direct) return direct;
  const [source, goal] = [unfold(from), unfold(to)];
  if (source.kind === "tuple" && goal.kind === "tuple" && source.members.length === goal.members.length) {
    const items = source.members.map((member, index) =>
      conversion(writer, member.type(), goal.members[index]!.type(), [...visited, source]),
    );
    if (items.every((each) => each !== undefined))
      return (inner, code) => listCode(items.map((each, index) => each(inner, js`${code}[${index}]`)));
  }
  if (source.kind === "union") {
    const parts = partsOf(from, () => false);
    const ways = new Map(
      parts.map((part) => [part, parts.length > 1 ? conversion(writer, part, to, [...visited, from]) : undefined]),
    );
    if ([...ways.values()].includes(undefined) || !branchesOf(writer, js`value`, parts)) return undefined;
    return (inner, code) =>
      firstOf(
        branchesOf(inner, code, parts)!.map(({ test, type }) => ({ test, result: ways.get(type)!(inner, code) })),
      );
  }
  if (goal.kind !== "union" || literalsOf(to)) return undefined;
  const options = goal.alternatives.map(({ type }) => conversion(writer, from, type, [...visited, to]));
  return options.find(Boolean);
}
