import { js, type Code } from "../../code";
import { firstOf, literalCode, switchCode, type Writer } from "../../emit/code";
import { only, unique } from "../../collections";
import { leavesOf, literalKey, typeOfValue, type Literal, type Shape, type Type, type Unfolded } from "../../types";

type Scalar = Extract<Unfolded, { kind: "literal" | "primitive" }>;

/** Whatever is written, absent comes first. */
function absenceRank({ value, member }: Literal): number {
  return member?.computed || value != null ? 2 : value === null ? 1 : 0;
}

function rankStatements(writer: Writer, scalars: readonly Scalar[]): Code {
  const cases = new Map<string, { label: Code; body: Code }>();
  const others: { test: Code; result: Code }[] = [];
  for (const [rank, scalar] of scalars.entries()) {
    if (scalar.kind === "primitive") others.push({ test: js`typeof value === ${scalar.name}`, result: js`${rank}` });
    else if (!cases.has(literalKey(scalar)))
      cases.set(literalKey(scalar), { label: literalCode(writer, scalar), body: js`return ${rank};` });
  }
  return switchCode(js`value`, [...cases.values()], others.length > 0 ? js`return ${firstOf(others)};` : undefined);
}

/** The name of a function that gives the rank of a value among `scalars`. */
function rankingOf(writer: Writer, owner: Shape | Type, scalars: readonly Scalar[]): Code {
  return writer.routine(owner, "rank", ["value"], (inner) => rankStatements(inner, scalars));
}

/** One member whose tag is `boolean` is two variants, which were not written in any order. */
function tagsAsWritten({ variants }: Shape): Literal[] {
  const tags = variants.map(({ tag }) => tag!);
  for (const [index, { tag, fields }] of variants.entries()) {
    const next = variants[index + 1];
    if (tag!.value === true && next?.tag!.value === false && next.fields === fields)
      tags.splice(index, 2, next.tag!, tag!);
  }
  return tags;
}

/** A statement that compares two variants by the order in which they are written, if their tags differ. */
export function tagOrder(writer: Writer, shape: Shape, left: Code, right: Code): Code {
  const tags = tagsAsWritten(shape).sort((one, other) => absenceRank(one) - absenceRank(other));
  const rank = tags.length > 2 && rankingOf(writer, shape, tags);
  const isFirst = rank ? js`${rank}(${left}) < ${rank}(${right})` : js`${left} === ${literalCode(writer, tags[0]!)}`;
  return js`if (${left} !== ${right}) return ${isFirst} ? -1 : 1;\n`;
}

/** The members of a union of primitives as written, with `boolean` whole and without what another admits too. */
function scalarsOf(type: Type): Scalar[] {
  const written = leavesOf(type) as Scalar[];
  const isFlag = (scalar: Scalar): boolean => scalar.kind === "literal" && typeof scalar.value === "boolean";
  const leaves = written.map((scalar): Scalar => (isFlag(scalar) ? { kind: "primitive", name: "boolean" } : scalar));
  const wholes = leaves.flatMap((scalar) => (scalar.kind === "primitive" ? [scalar] : []));
  return unique(
    leaves.flatMap((scalar) => {
      if (scalar.kind === "literal" && absenceRank(scalar) < 2) return [];
      const name = scalar.kind === "literal" ? typeOfValue(scalar.value) : scalar.name;
      return wholes.find((whole) => whole.name === name) ?? scalar;
    }),
  );
}

function isAscending(scalars: readonly Scalar[]): boolean {
  const values = scalars.map((scalar) => (scalar.kind === "literal" && !scalar.member?.computed ? scalar.value : null));
  return values.every(
    (value, index) => typeof value === "number" && (index === 0 || value > Number(values[index - 1])),
  );
}

/**
 * Compares two primitives, neither of which is absent. Undefined if only one value is possible. `numbers` is the helper
 * that knows where NaN goes.
 */
export function primitiveOrder(writer: Writer, type: Type, left: Code, right: Code, numbers: Code): Code | undefined {
  const scalars = scalarsOf(type);
  const sole = only(scalars);
  if (scalars.length === 0 || sole?.kind === "literal") return undefined;
  if (sole?.name === "boolean") return js`${numbers}(+${left}, +${right})`;
  if (sole) return js`${sole.name === "number" ? numbers : js`$ascending`}(${left}, ${right})`;
  if (isAscending(scalars)) return js`${numbers}(${left}, ${right})`;
  const rank = rankingOf(writer, type, scalars);
  const byRank = js`$compareNumbers(${rank}(${left}), ${rank}(${right}))`;
  return scalars.every(({ kind }) => kind === "literal") ? byRank : js`(${byRank} || ${numbers}(${left}, ${right}))`;
}
