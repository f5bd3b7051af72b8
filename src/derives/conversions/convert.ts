import { js, type Code } from "../../code";
import { findMap } from "../../collections";
import { firstOf, patternsOf, planBranches, type DeriveContext, type Writer } from "../../emit/code";
import type { Span } from "../../source";
import { parseLooseSnippet, type WrittenType } from "../../syntax/attributes";
import { fits, literalsOf, partsOf, primitiveOf, primitivesOf, unfold } from "../../types";
import type { Field, Member, Type } from "../../types";
import { constructorCode } from "../shared/requested-types";
import { fromMember } from "./from";
import { inputsOf } from "./from-plan";
import { intoMember } from "./into";
import { outputOf } from "./into-plan";

/** Turns the code of a value into the code of the converted value. */
export type Conversion = (writer: Writer, code: Code) => Code;

/** An imported type as `@with` would have it: handled by the companion or class of the same name. */
export function importedOwner(type: Type, span: Span): Type {
  if (type.kind !== "unknown" || !type.import) return type;
  return { kind: "with", owner: parseLooseSnippet(span.file, type.import.path.join("."), span.start), text: type.text };
}

/** A type in `@from(…)` or `@into(…)`. */
export function listedType({ types }: DeriveContext, written: WrittenType): Type {
  return importedOwner(types.typeOf(written), written.span);
}

/** What stands for the fields in a conversion: the type of the only one, or else a tuple. */
export function typeOfFields(fields: readonly Field[]): Type {
  if (fields.length === 1) return fields[0]!.type;
  const lastRequired = fields.findLastIndex(({ optional, access }) => !optional && access !== "rest");
  const members = fields.map((field, index): Member => {
    const access = field.access === "rest" ? "rest" : "element";
    const optional = index > lastRequired && access !== "rest";
    const type = (): Type => field.type;
    return { name: String(index), access, type, optional, readonly: false, annotated: [], span: field.span };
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

/** By the From of the goal, by the Into of the source, or by the owner that `@with` names for either. */
function throughDerives(
  context: DeriveContext,
  from: Type,
  to: Type,
  visited: readonly Type[],
): Conversion | undefined {
  const derivedFrom = !visited.includes(to) && context.types.invocationFor(to, ["From"]);
  if (derivedFrom && inputsOf(context, derivedFrom, [...visited, to]).some(({ type }) => fits(from, type)))
    return (writer, code) => writer.call(derivedFrom, fromMember(derivedFrom), [code]);
  const derivedInto = !visited.includes(from) && context.types.invocationFor(from, ["Into"]);
  const rest = derivedInto && conversion(context, outputOf(context, derivedInto), to, [...visited, from]);
  if (derivedInto && rest)
    return (writer, code) => rest(writer, writer.call(derivedInto, intoMember(writer, derivedInto), [code]));
  const [source, goal] = [unfold(from), unfold(to)];
  if (goal.kind === "with")
    return (writer, code) => js`$callDerived(${writer.names.expression(goal.owner)}, "from", ${code})`;
  if (source.kind !== "with") return undefined;
  return (writer, code) => {
    const args = [code, constructorCode(writer, to) ?? []].flat();
    return js`$callDerived(${writer.names.expression(source.owner)}, "into", ${js.join(args)})`;
  };
}

function byItems(context: DeriveContext, from: Type, to: Type, visited: readonly Type[]): Conversion | undefined {
  const [source, goal] = [unfold(from), unfold(to)];
  if (source.kind !== "tuple" || goal.kind !== "tuple" || source.members.length !== goal.members.length)
    return undefined;
  const items = source.members.map((member, index) =>
    conversion(context, member.type(), goal.members[index]!.type(), [...visited, source]),
  );
  if (!items.every((item) => item !== undefined)) return undefined;
  return (writer, code) => js`${items.map((item, index) => item(writer, js`${code}[${index}]`))}`;
}

function fromUnion(context: DeriveContext, from: Type, to: Type, visited: readonly Type[]): Conversion | undefined {
  const parts = partsOf(from, () => false);
  if (parts.length < 2) return undefined;
  const byPart = new Map(parts.map((part) => [part, conversion(context, part, to, [...visited, from])]));
  const branches = [...byPart.values()].includes(undefined) ? undefined : planBranches(context, parts);
  if (!branches) return undefined;
  return (writer, code) =>
    firstOf(
      branches.map(({ test, choice }) => ({ test: test(writer, code), result: byPart.get(choice)!(writer, code) })),
    );
}

/** How a value of one type becomes one of another. `visited` holds the derived types already passed through. */
export function conversion(
  context: DeriveContext,
  from: Type,
  to: Type,
  visited: readonly Type[] = [],
): Conversion | undefined {
  if (fits(from, to)) return (_, code) => code;
  if (visited.length > 32) return undefined;
  const direct =
    betweenPrimitives(from, to) ?? throughDerives(context, from, to, visited) ?? byItems(context, from, to, visited);
  if (direct) return direct;
  if (unfold(from).kind === "union") return fromUnion(context, from, to, visited);
  const goal = unfold(to);
  if (goal.kind !== "union" || literalsOf(to)) return undefined;
  return findMap(goal.alternatives, ({ type }) => conversion(context, from, type, [...visited, to]));
}
