import { distinct, js, propertyOf, TRUE, type Code } from "../../../code";
import { allOf, anyOf } from "../../../emit/code/expressions";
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
import { reachedFrom } from "../plan/graph";
import type { ChoiceWire, Slot, Wire } from "../plan/wire";
import { lines } from "../routines";
import { writeCode } from ".";

/** Members of a union that differ only further in than this are taken for the first of them. */
const DEEPEST_TEST = 6;

/** A type with a problem counts as `unknown` here. If it is written to JSON, the planner has reported it. */
function visibleLeaves(type: Type): Unfolded[] {
  return unlessProblem(() => leavesOf(resolved(type)).map((leaf) => unfold(unbranded(leaf) ?? leaf))) ?? [UNKNOWN];
}

const isRequired = ({ optional, access }: Member): boolean => !optional && access !== "rest";

/** Values are tested in this order, so that each test comes before any that would also admit its values. */
const RANKS = {
  literal: 0,
  primitive: 1,
  tuple: 2,
  other: 3,
  builtIn: 4,
  object: 5,
  error: 6,
  record: 7,
  with: 8,
  unknown: 9,
};

function rankOf(leaf: Unfolded): number {
  // The fraction puts a subclass before its base class.
  if (leaf.kind === "object" && leaf.class) return RANKS.other + 1 / (ancestry(leaf).length + 1);
  if (leaf.kind === "object") return leaf.members.some(isRequired) ? RANKS.object : RANKS.record;
  if (leaf.kind === "instance") return leaf.name === "Error" ? RANKS.error : RANKS.builtIn;
  return RANKS[leaf.kind as keyof typeof RANKS] ?? RANKS.other;
}

function admitsAnyKey(leaf: Unfolded): boolean {
  return leaf.kind === "unknown" || leaf.kind === "record" || (leaf.kind === "object" && leaf.index !== undefined);
}

/** Writes tests that hold for the values of a type, and fail for those of the later members of its union, its rivals. */
class TypeTests {
  private readonly ancestors: Unfolded[] = [];

  /** Whether a test has been written that refuses undeclared keys. */
  hasTestedKeys = false;

  /** With `isExact`, an object also fails if it has a key that it does not declare and a rival admits. */
  constructor(
    private readonly writer: Writer,
    private readonly isExact = false,
  ) {}

  test(code: Code, type: Type, rivalTypes: readonly Type[]): Code {
    const rivals = rivalTypes.filter((rival) => rival !== type).flatMap(visibleLeaves);
    if (rivals.length === 0 || this.ancestors.length > DEEPEST_TEST) return TRUE;
    return anyOf(distinct(visibleLeaves(type).map((leaf) => this.leafTest(code, leaf, rivals))));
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
    const rivalTypes = rivals.flatMap((rival): Type[] => {
      if (rival.kind === "unknown") return [rival];
      if (rival.kind === leaf.kind) return [(rival as Container).item];
      const isAlike = rival.kind === (leaf.kind === "array" ? "tuple" : leaf.kind === "record" ? "object" : undefined);
      return isAlike && "members" in rival ? rival.members.map((member) => member.type()) : [];
    });
    const item = js`item${this.ancestors.length}`;
    const each = this.test(item, leaf.item, rivalTypes);
    const items = { record: js`Object.values(${code})`, array: code }[leaf.kind as string] ?? js`[...${code}.values()]`;
    const own = leaf.kind === "record" ? js`$isObject(${code}) && $isPlain(${code})` : testOf(this.writer, code, leaf);
    const keyTypes = rivals.flatMap((rival) => (rival.kind === "map" ? [rival.key] : []));
    const eachKey = leaf.kind === "map" ? this.test(item, leaf.key, keyTypes) : TRUE;
    const every = (list: Code, test: Code): Code =>
      test.equals(TRUE) ? test : js`${list}.every((${item}) => ${test})`;
    return allOf([own, every(js`[...${code}.keys()]`, eachKey), every(items, each)]);
  }

  private tupleTest(code: Code, members: Member[], rivals: Unfolded[]): Code {
    const inner = members.filter(isRequired).map((member, index) => {
      const rivalTypes = rivals.flatMap((rival) => {
        if (rival.kind === "unknown") return [rival];
        if (rival.kind === "array") return [rival.item];
        return rival.kind === "tuple" && rival.members[index] ? [rival.members[index].type()] : [];
      });
      const isFlat = visibleLeaves(member.type()).every(({ kind }) => kind === "literal" || kind === "primitive");
      return isFlat ? TRUE : this.test(js`${code}[${index}]`, member.type(), rivalTypes);
    });
    return allOf([testOf(this.writer, code, { kind: "tuple", members }), ...inner]);
  }

  private objectTest(code: Code, object: ObjectType, rivals: Unfolded[]): Code {
    const others = rivals.filter(({ kind }) => kind !== "literal" && kind !== "primitive");
    const lookalikes = others.filter((rival) => rival.kind === "object" && !isToldApart(object, rival)) as ObjectType[];
    const read = (name: string): Code => propertyOf(code, name);
    const fields = object.members.map((member) => {
      const own = read(member.name);
      const rivalTypes = others.flatMap((rival) => {
        if (rival.kind === "record") return [rival.item];
        if (rival.kind === "unknown") return [rival];
        if (rival.kind === "object" && rival.index && !memberNamed(rival, member.name)) return [rival.index.item];
        const namesake =
          rival.kind === "object" &&
          (tagValues(member) || lookalikes.includes(rival)) &&
          memberNamed(rival, member.name);
        return namesake ? [namesake.type()] : [];
      });
      const fits = this.test(own, member.type(), rivalTypes);
      if (member.optional) return fits.equals(TRUE) ? fits : js`${own} === undefined || ${fits}`;
      const isShared = others.every(
        (rival) => rival.kind === "object" && memberNamed(rival, member.name)?.optional === false,
      );
      return !fits.equals(TRUE) || isShared ? fits : js`${member.name} in ${code}`;
    });
    // A value with a field that only a rival has would lose it here.
    const rivalsOnly = lookalikes.flatMap(({ members }) => members).filter(({ name }) => !memberNamed(object, name));
    const isPlain = others.length > 0 && !object.members.some(isRequired) ? js`$isPlain(${code})` : TRUE;
    return allOf([
      js`$isObject(${code})`,
      isPlain,
      ...fields,
      ...distinct(rivalsOnly.map(({ name }) => js`${read(name)} === undefined`)),
      this.keysTest(code, object, [...lookalikes, ...others.filter(({ kind }) => kind !== "object")]),
    ]);
  }

  private keysTest(code: Code, object: ObjectType, rivals: Unfolded[]): Code {
    if (!this.isExact || object.index || !rivals.some(admitsAnyKey)) return TRUE;
    this.hasTestedKeys = true;
    return js`Object.keys(${code}).every((key) => ${object.members.map(({ name }) => name)}.includes(key))`;
  }
}

/** Whether a rival lacks a field that the object requires, or has another literal there. */
function isToldApart(object: ObjectType, rival: ObjectType): boolean {
  return object.members.filter(isRequired).some((member) => {
    const namesake = memberNamed(rival, member.name);
    const [own, theirs] = [tagValues(member)?.map(literalKey), tagValues(namesake)?.map(literalKey)];
    return (!namesake && !rival.index) || Boolean(own && theirs && !own.some((key) => theirs.includes(key)));
  });
}

type Choice = ChoiceWire["members"][number];

function slotConversions({ field, keys: [key], skipIf, flatten }: Slot): string[] {
  if (skipIf || flatten) return [`${skipIf ? "skip" : "flatten"} ${field.name}`];
  return key === field.name ? [] : [`rename ${field.name} ${key}`];
}

/** What writing a wire does that passing the value through would not, such as hiding a field or spelling a bigint. */
function conversionsOf(wire: Wire): string[] {
  return [...reachedFrom([wire])].flatMap((part) => {
    if ("slots" in part)
      return [...part.skipped.map(({ field }) => `skip ${field.name}`), ...part.slots.flatMap(slotConversions)];
    if (part.kind === "tagged") return part.tagging === "own" ? [] : [`tag ${part.tagging}`];
    if (part.kind === "list") return part.class === "Array" ? [] : [part.class];
    if ("isMap" in part) return part.isMap ? ["Map"] : [];
    return ["bigint", "custom", "text", "converted"].includes(part.kind) ? [part.kind] : [];
  });
}

/**
 * Fails for a value that fits both members, and has a key that only the later one would keep. So
 * `{ meta: { a: 1, b: 2 } }` is written as `{ meta: unknown }`, and not as `{ meta: { a: 1 } }`.
 */
function keepsAsMuchTest(writer: Writer, member: Choice, later: Choice): Code {
  const exactTests = new TypeTests(writer, true);
  const fitsExactly = exactTests.test(js`value`, member.type, [later.type]);
  if (!exactTests.hasTestedKeys) return TRUE;
  const laterConversions = conversionsOf(later.wire);
  if (!conversionsOf(member.wire).every((each) => laterConversions.includes(each))) return TRUE;
  const fitsLater = new TypeTests(writer).test(js`value`, later.type, [member.type, UNKNOWN]);
  return fitsLater.equals(TRUE) ? fitsExactly : anyOf([fitsExactly, js`!(${fitsLater})`]);
}

/** Writes a value as the member of the union that it is. */
export function writeChoice(writer: Writer, wire: ChoiceWire): Code {
  const members = wire.members
    .map((member) => ({ ...member, rank: Math.max(...visibleLeaves(member.type).map(rankOf)) }))
    .sort((a, b) => a.rank - b.rank)
    .map((member) => ({ ...member, json: writeCode(writer, member.wire, js`value`, js`depth`) }));
  const last = members.at(-1)!.json;
  const tests = new TypeTests(writer);
  const tested = members.slice(0, members.findLastIndex(({ json }) => !json.equals(last)) + 1);
  const branches = tested.map((member, index) => {
    const later = members.slice(index + 1);
    const fits = tests.test(
      js`value`,
      member.type,
      later.map(({ type }) => type),
    );
    const keepsAsMuch = later.map((rival) => keepsAsMuchTest(writer, member, rival));
    return js`if (${allOf(distinct([fits, ...keepsAsMuch]))}) return ${member.json};`;
  });
  return lines(...branches, js`return ${last};`);
}
