import { distinct, js, propertyOf, type Code } from "../../../code";
import { unique } from "../../../collections";
import { unlessProblem } from "../../../diagnostics";
import { anyOf, isRequired, testOf, type Writer } from "../../../emit/code";
import { ancestry, leavesOf, literalKey, memberNamed, resolved, tagValues, unfold, UNKNOWN } from "../../../types";
import type { Container, Member, ObjectType, Tuple, Type, Unfolded } from "../../../types";
import { every, type Test } from "../code";
import { unbranded } from "../planner/brands";

/** Members of a union that differ only further in than this are taken for the first of them. */
const DEEPEST_TEST = 6;

/** Values are tested in this order, so that each test comes before any that would also admit its values. */
const TEST_ORDER = [
  "literal",
  "primitive",
  "tuple",
  "other",
  "instance",
  "object",
  "error",
  "record",
  "with",
  "unknown",
];

function rankOfLeaf(leaf: Unfolded): number {
  // The fraction puts a subclass before its base class.
  if (leaf.kind === "object" && leaf.class) return TEST_ORDER.indexOf("other") + 1 / (ancestry(leaf).length + 1);
  if (leaf.kind === "object" && !leaf.members.some(isRequired)) return TEST_ORDER.indexOf("record");
  if (leaf.kind === "instance" && leaf.name === "Error") return TEST_ORDER.indexOf("error");
  return TEST_ORDER.indexOf(TEST_ORDER.includes(leaf.kind) ? leaf.kind : "other");
}

function admitsAnyKey(leaf: Unfolded): boolean {
  return leaf.kind === "unknown" || leaf.kind === "record" || (leaf.kind === "object" && leaf.index !== undefined);
}

/** Whether `other` lacks a field that the object requires, or has another literal there. */
function isToldApart(object: ObjectType, other: ObjectType): boolean {
  return object.members.filter(isRequired).some((member) => {
    const counterpart = memberNamed(other, member.name);
    const [own, theirs] = [tagValues(member)?.map(literalKey), tagValues(counterpart)?.map(literalKey)];
    return (!counterpart && !other.index) || Boolean(own && theirs && !own.some((key) => theirs.includes(key)));
  });
}

/** What `other` may have where a collection has its items. */
function typesAtItems(collection: Container, other: Unfolded): Type[] {
  if (other.kind === "unknown") return [other];
  if (other.kind === collection.kind) return [(other as Container).item];
  const isAlike =
    collection.kind === "array" ? other.kind === "tuple" : collection.kind === "record" && other.kind === "object";
  return isAlike && "members" in other ? other.members.map((member) => member.type()) : [];
}

/** What `other` may have where a tuple has an element. */
function typesAtIndex(index: number, other: Unfolded): Type[] {
  if (other.kind === "unknown") return [other];
  if (other.kind === "array") return [other.item];
  return other.kind === "tuple" && other.members[index] ? [other.members[index].type()] : [];
}

/** What `other` may have where an object has a property. Unless the two overlap, only a tag is worth testing. */
function typesAtProperty(member: Member, other: Unfolded, overlaps: boolean): Type[] {
  if (other.kind === "unknown") return [other];
  if (other.kind === "record") return [other.item];
  if (other.kind !== "object") return [];
  const counterpart = memberNamed(other, member.name);
  if (!counterpart) return other.index ? [other.index.item] : [];
  return overlaps || tagValues(member) ? [counterpart.type()] : [];
}

/** Writes tests that hold for the values of one member of a union, and fail for those of the others. */
export class TypeTests {
  private readonly ancestors: Unfolded[] = [];

  /** Whether a test has been written that refuses undeclared keys. */
  hasTestedKeys = false;

  /** With `isExact`, an object also fails if it has a key that it does not declare and another member admits. */
  constructor(
    private readonly writer: Writer,
    private readonly isExact = false,
  ) {}

  rankOf(type: Type): number {
    return Math.max(...this.leavesOf(type).map(rankOfLeaf));
  }

  test(code: Code, type: Type, otherTypes: readonly Type[]): Test {
    const others = otherTypes.filter((other) => other !== type).flatMap((other) => this.leavesOf(other));
    if (others.length === 0 || this.ancestors.length > DEEPEST_TEST) return undefined;
    const tests = this.leavesOf(type).map((leaf) => {
      const remaining = this.ancestors.includes(leaf) ? [] : others.filter((other) => other !== leaf);
      this.ancestors.push(leaf);
      const test = this.leafTest(code, leaf, remaining);
      this.ancestors.pop();
      return test;
    });
    return tests.every((test) => test !== undefined) ? anyOf(distinct(tests)) : undefined;
  }

  /** A type with a problem counts as `unknown` here. If it is written to JSON, the planner has reported it. */
  private leavesOf(type: Type): Unfolded[] {
    const bare = (leaf: Unfolded): Unfolded => unfold(unbranded(this.writer.types, leaf) ?? leaf);
    return unlessProblem(() => leavesOf(resolved(type)).map(bare)) ?? [UNKNOWN];
  }

  private leafTest(code: Code, leaf: Unfolded, others: Unfolded[]): Test {
    if (leaf.kind === "object" && !leaf.class) return this.objectTest(code, leaf, others);
    if (leaf.kind === "tuple") return this.tupleTest(code, leaf, others);
    if ("item" in leaf) return this.collectionTest(code, leaf, others);
    return leaf.kind === "unknown" ? undefined : testOf(this.writer, code, leaf);
  }

  private collectionTest(code: Code, leaf: Container, others: Unfolded[]): Test {
    const item = js`item${this.ancestors.length}`;
    const eachTest = (list: Code, type: Type, otherTypes: Type[]): Test => {
      const test = this.test(item, type, otherTypes);
      return test && js`${list}.every((${item}) => ${test})`;
    };
    const items =
      leaf.kind === "array" ? code : leaf.kind === "record" ? js`Object.values(${code})` : js`[...${code}.values()]`;
    const otherItems = others.flatMap((other) => typesAtItems(leaf, other));
    const otherKeys = others.flatMap((other) => (other.kind === "map" ? [other.key] : []));
    return every(
      leaf.kind === "record" ? js`$isObject(${code}) && $isPlain(${code})` : testOf(this.writer, code, leaf),
      leaf.kind === "map" && eachTest(js`[...${code}.keys()]`, leaf.key, otherKeys),
      eachTest(items, leaf.item, otherItems),
    );
  }

  /** `testOf` has tested the elements that are literals or primitives. */
  private tupleTest(code: Code, tuple: Tuple, others: Unfolded[]): Test {
    const elements = tuple.members.filter(isRequired).map((member, index) => {
      const isTested = this.leavesOf(member.type()).every(({ kind }) => kind === "literal" || kind === "primitive");
      const otherTypes = others.flatMap((other) => typesAtIndex(index, other));
      return !isTested && this.test(js`${code}[${index}]`, member.type(), otherTypes);
    });
    return every(testOf(this.writer, code, tuple), ...elements);
  }

  private objectTest(code: Code, object: ObjectType, all: Unfolded[]): Test {
    const others = all.filter(({ kind }) => kind !== "literal" && kind !== "primitive");
    const overlapping = others.filter((other) => other.kind !== "object" || !isToldApart(object, other));
    const properties = object.members.map((member) => {
      const property = propertyOf(code, member.name);
      const otherTypes = others.flatMap((other) => typesAtProperty(member, other, overlapping.includes(other)));
      const fits = this.test(property, member.type(), otherTypes);
      if (member.optional) return fits && js`${property} === undefined || ${fits}`;
      const isInAll = others.every(
        (other) => other.kind === "object" && memberNamed(other, member.name)?.optional === false,
      );
      return fits ?? (!isInAll && js`${member.name} in ${code}`);
    });
    // A value with a field that only another member has would lose it here.
    const foreign = overlapping
      .flatMap((other) => (other.kind === "object" ? other.members.map(({ name }) => name) : []))
      .filter((name) => !memberNamed(object, name));
    const testsKeys = this.isExact && !object.index && overlapping.some(admitsAnyKey);
    this.hasTestedKeys ||= testsKeys;
    return every(
      js`$isObject(${code})`,
      others.length > 0 && !object.members.some(isRequired) && js`$isPlain(${code})`,
      ...properties,
      ...unique(foreign).map((name) => js`${propertyOf(code, name)} === undefined`),
      testsKeys && js`Object.keys(${code}).every((key) => ${object.members.map(({ name }) => name)}.includes(key))`,
    );
  }
}
