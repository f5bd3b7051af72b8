import { allOf, anyOf, propertyOf, type Code } from "../../../emit/code/expressions";
import { testOf } from "../../../emit/code/kinds";
import type { Writer } from "../../../emit/code/writer";
import { unlessProblem } from "../../../diagnostics/problems";
import { ancestry } from "../../../types/from-syntax/classes";
import { resolved } from "../../../types/model/resolve-deferred";
import { memberNamed, tagValues } from "../../../types/shapes/tags";
import {
  UNKNOWN,
  type Container,
  type Member,
  type ObjectType,
  type Type,
  type Unfolded,
} from "../../../types/model/type";
import { leavesOf, literalKey, unfold } from "../../../types/model/unfold";
import { unbranded } from "../plan/brands";
import type { ChoiceWire } from "../plan/wire";
import { lines } from "../routines";
import { writeCode } from ".";

/** Members of a union that differ only further in than this are taken for the first of them. */
const DEEPEST_TEST = 6;

/** A type that cannot be read matters only if it is carried, and is then reported as such. */
function visibleLeaves(type: Type): Unfolded[] {
  return unlessProblem(() => leavesOf(resolved(type)).map((leaf) => unfold(unbranded(leaf) ?? leaf))) ?? [UNKNOWN];
}

const isRequired = ({ optional, access }: Member): boolean => !optional && access !== "rest";

/** Values are tested in this order, so that each test comes before any that would also admit its values. */
function rankOf(leaf: Unfolded): number {
  if (leaf.kind === "object" && leaf.class) return 3 + 1 / (ancestry(leaf).length + 1);
  if (leaf.kind === "object") return leaf.members.some(isRequired) ? 5 : 7;
  if (leaf.kind === "instance") return leaf.name === "Error" ? 6 : 4;
  return { literal: 0, primitive: 1, tuple: 2, record: 7, with: 8, unknown: 9 }[leaf.kind as string] ?? 3;
}

/** Writes tests that hold for the values of a type, and fail for those of the later members of its union, its rivals. */
class TypeTests {
  private readonly ancestors: Unfolded[] = [];

  constructor(private readonly writer: Writer) {}

  test(code: Code, type: Type, rivalTypes: readonly Type[]): Code {
    const rivals = rivalTypes.filter((rival) => rival !== type).flatMap(visibleLeaves);
    if (rivals.length === 0 || this.ancestors.length > DEEPEST_TEST) return "true";
    return anyOf([...new Set(visibleLeaves(type).map((leaf) => this.leafTest(code, leaf, rivals)))]);
  }

  private leafTest(code: Code, leaf: Unfolded, all: Unfolded[]): Code {
    const rivals = this.ancestors.includes(leaf) ? [] : all.filter((rival) => rival !== leaf);
    this.ancestors.push(leaf);
    const test =
      leaf.kind === "object" && !leaf.class
        ? this.objectTest(code, leaf, rivals)
        : leaf.kind === "tuple"
          ? this.tupleTest(code, leaf.members, rivals)
          : "item" in leaf
            ? this.containerTest(code, leaf, rivals)
            : testOf(this.writer, code, leaf);
    this.ancestors.pop();
    return test;
  }

  private containerTest(code: Code, leaf: Container, rivals: Unfolded[]): Code {
    const theirs = rivals.flatMap((rival): Type[] => {
      if (rival.kind === "unknown") return [rival];
      if (rival.kind === leaf.kind) return [(rival as Container).item];
      const isAlike = rival.kind === (leaf.kind === "array" ? "tuple" : leaf.kind === "record" ? "object" : undefined);
      return isAlike && "members" in rival ? rival.members.map((member) => member.type()) : [];
    });
    const item = `item${this.ancestors.length}`;
    const each = this.test(item, leaf.item, theirs);
    const items = { record: `Object.values(${code})`, array: code }[leaf.kind as string] ?? `[...${code}.values()]`;
    const own = leaf.kind === "record" ? `$isObject(${code}) && $isPlain(${code})` : testOf(this.writer, code, leaf);
    const keyTypes = rivals.flatMap((rival) => (rival.kind === "map" ? [rival.key] : []));
    const eachKey = leaf.kind === "map" ? this.test(item, leaf.key, keyTypes) : "true";
    const every = (list: Code, test: Code): Code => (test === "true" ? test : `${list}.every((${item}) => ${test})`);
    return allOf([own, every(`[...${code}.keys()]`, eachKey), every(items, each)]);
  }

  private tupleTest(code: Code, members: Member[], rivals: Unfolded[]): Code {
    const inner = members.filter(isRequired).map((member, index) => {
      const theirs = rivals.flatMap((rival) => {
        if (rival.kind === "unknown") return [rival];
        if (rival.kind === "array") return [rival.item];
        return rival.kind === "tuple" && rival.members[index] ? [rival.members[index].type()] : [];
      });
      const isFlat = visibleLeaves(member.type()).every(({ kind }) => kind === "literal" || kind === "primitive");
      return isFlat ? "true" : this.test(`${code}[${index}]`, member.type(), theirs);
    });
    return allOf([testOf(this.writer, code, { kind: "tuple", members }), ...inner]);
  }

  private objectTest(code: Code, object: ObjectType, rivals: Unfolded[]): Code {
    const others = rivals.filter(({ kind }) => kind !== "literal" && kind !== "primitive");
    const close = others.filter((rival) => rival.kind === "object" && !isToldApart(object, rival)) as ObjectType[];
    const read = (name: string): Code => propertyOf(code, name);
    const fields = object.members.map((member) => {
      const own = read(member.name);
      const theirs = others.flatMap((rival) => {
        if (rival.kind === "record") return [rival.item];
        if (rival.kind === "unknown") return [rival];
        if (rival.kind === "object" && rival.index && !memberNamed(rival, member.name)) return [rival.index.item];
        const twin =
          rival.kind === "object" && (tagValues(member) || close.includes(rival)) && memberNamed(rival, member.name);
        return twin ? [twin.type()] : [];
      });
      const fits = this.test(own, member.type(), theirs);
      if (member.optional) return fits === "true" ? fits : `${own} === undefined || ${fits}`;
      const isShared = others.every(
        (rival) => rival.kind === "object" && memberNamed(rival, member.name)?.optional === false,
      );
      return fits !== "true" || isShared ? fits : `${JSON.stringify(member.name)} in ${code}`;
    });
    // A value with a field that only a rival has would lose it here.
    const foreign = close.flatMap(({ members }) => members).filter(({ name }) => !memberNamed(object, name));
    const isPlain = others.length > 0 && !object.members.some(isRequired) ? `$isPlain(${code})` : "true";
    return allOf([
      `$isObject(${code})`,
      isPlain,
      ...fields,
      ...new Set(foreign.map(({ name }) => `${read(name)} === undefined`)),
    ]);
  }
}

/** Whether a rival lacks a field that the object requires, or has another literal there. */
function isToldApart(object: ObjectType, rival: ObjectType): boolean {
  return object.members.filter(isRequired).some((member) => {
    const twin = memberNamed(rival, member.name);
    const [own, theirs] = [tagValues(member)?.map(literalKey), tagValues(twin)?.map(literalKey)];
    return (!twin && !rival.index) || Boolean(own && theirs && !own.some((key) => theirs.includes(key)));
  });
}

/** Writes a value as the member of the union that it is. */
export function writeChoice(writer: Writer, wire: ChoiceWire): Code {
  const members = wire.members
    .map((member) => ({ ...member, rank: Math.max(...visibleLeaves(member.type).map(rankOf)) }))
    .sort((a, b) => a.rank - b.rank)
    .map((member) => ({ ...member, json: writeCode(writer, member.wire, "value", "depth") }));
  const last = members.at(-1)!.json;
  const tests = new TypeTests(writer);
  const tested = members.slice(0, members.findLastIndex(({ json }) => json !== last) + 1);
  const branches = tested.map(({ type, json }, index) => {
    const rivals = members.slice(index + 1).map((rival) => rival.type);
    return `if (${tests.test("value", type, rivals)}) return ${json};`;
  });
  return lines(...branches, `return ${last};`);
}
