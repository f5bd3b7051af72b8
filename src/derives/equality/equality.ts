import { builtInNamed } from "../../built-ins";
import type { Attributes } from "../../syntax/attributes/store";
import { fieldCode, tagCode } from "../../emit/code/access";
import { allOf, anyOf, firstOf, lambda, listCode, stringCode, type Code } from "../../emit/code/expressions";
import { returning, type Member } from "../../emit/code/member";
import { addsOnlyData, classCode, instanceRestOf } from "../../emit/code/subclasses";
import type { Writer } from "../../emit/code/writer";
import { unique } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { isAnnotated } from "../../format/members";
import {
  strategyOf,
  strategyOfUntagged,
  hasMethod,
  withExtras,
  type TraversalStrategy,
  type Rest,
} from "../../types/shapes/traversal";
import {
  boundFieldsOf,
  hasPrivateMembers,
  hasUnreadParent,
  inheritanceChain,
} from "../../types/from-syntax/class-facts";
import { mayCycle } from "../../types/model/cycles";
import { describe } from "../../types/model/relate";
import { fieldsOf, type Shape, type Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { isContainer, primitive, type ClassInfo, type Container, type Type } from "../../types/model/type";
import { leavesOf, primitivesOf, unfold } from "../../types/model/unfold";
import type { Span } from "../../source";
import { derivesOnClass, privateFieldsOf, refusePrivate } from "../shared/instance-copies";
import { mayHaveMethod, memberBranches, optionsCode, unlistedKeys } from "../shared/value-members";
import { byKnownVariant } from "../shared/unknown-variants";

const DERIVES = ["Eq", "PartialEq"];
const EQUALS = { derives: DERIVES, method: "equals" };
const ATTRIBUTES = ["eq", "partial_eq", "with"];

export function isSkipped({ attributes }: { attributes: Attributes }): boolean {
  return Boolean(attributes.option("partial_eq", "skip") ?? attributes.option("eq", "skip"));
}

/** A pair that is met again while it is being compared counts as equal, which is what ends a cycle. */
function guarded(writer: Writer, statements: Code): Code {
  if (!writer.position.insideClass)
    return `if (depth++ >= $pairs.unnoted && !$notePair(value, other)) return true;\n${statements}`;
  return `if (!$enterPair(value, other)) return true;\ntry { ${statements} } finally { $leavePair(); }`;
}

function parametersFor(type: Type): string[] {
  return mayCycle(type) ? ["value", "other", "depth"] : ["value", "other"];
}

/** Writes comparisons. Under Eq, which is `total`, NaN equals NaN. */
class Comparer {
  constructor(
    private readonly writer: Writer,
    private readonly total: boolean,
    private readonly span: Span,
    /** How deep the comparison is, if the function being written keeps count. */
    private readonly depth?: Code,
  ) {}

  shape(shape: Shape): Code {
    const { writer } = this;
    if (shape.kind === "untagged") return `return ${this.byStrategy(strategyOfUntagged(shape), "value", "other")};`;
    if (primitivesOf(shape.type) || withExtras(unfold(shape.type)))
      return `return ${this.values(unfold(shape.type), "value", "other")};`;
    const sameTag =
      shape.kind === "union" ? `if (${tagCode(shape)} !== ${tagCode(shape, "other")}) return false;\n` : "";
    const hasCycles =
      mayCycle(shape.type) &&
      fieldsOf(shape).some((field) => field.access !== "self" && !isSkipped(field) && mayCycle(field.type));
    // A method has no `depth` parameter: it counts in the shared state.
    const depth = writer.position.insideClass ? (hasCycles ? "$pairs.depth" : undefined) : this.depth;
    const inner = new Comparer(writer, this.total, this.span, depth);
    const write = (variant: Variant): Code => `return ${inner.variant(shape, variant)};`;
    const statements = byKnownVariant(writer, shape, write, "return value === other;");
    return sameTag + (hasCycles ? guarded(writer, statements) : statements);
  }

  private variant(shape: Shape, variant: Variant): Code {
    const { writer } = this;
    if (isSkipped(variant)) return "true";
    const info = variant.class;
    const fields = variant.fields.filter((field) => !isSkipped(field));
    const isOutOfReach =
      writer.position.insideClass !== info?.node && fields.some(({ access }) => access === "private");
    if (isOutOfReach && hasMethod(writer.model, shape.type, EQUALS)) return "value.equals(other)";
    // Only the method can ask a parent that was not read, and a subclass may have overridden it.
    const derives = info && hasUnreadParent(info) ? DERIVES : [this.total ? "Eq" : "PartialEq"];
    if (info && writer.position.insideClass !== info.node && derivesOnClass(writer, info, ...derives))
      return "value.equals(other)";
    const bound = info ? inheritanceChain(info).flatMap(boundFieldsOf) : [];
    const cheapFirst = fields.toSorted((a, b) => Number(!primitivesOf(a.type)) - Number(!primitivesOf(b.type)));
    const tests = writer.problems.each(cheapFirst, (field) => {
      const [left, right] = ["value", "other"].map((side) => fieldCode(writer, variant, field, side));
      const test = new Comparer(writer, this.total, field.span, this.depth).values(field.type, left!, right!);
      // Each instance has its own copy of a function that is bound to it.
      return bound.some(({ name }) => name === field.name) ? anyOf([`$isSameCode(${left}, ${right})`, test]) : test;
    });
    const sameClass = info ? "value.constructor === other.constructor" : "true";
    return allOf([sameClass, ...tests, this.rest(shape, variant), info ? this.parents(info) : "true"]);
  }

  /** Only a parent can compare its own `#private` fields. */
  private parents(info: ClassInfo): Code {
    const { writer } = this;
    const isInside = writer.position.insideClass === info.node;
    for (const parent of inheritanceChain(info).slice(1)) {
      const field = privateFieldsOf(writer, parent).find((each) => !isSkipped(each));
      if (!field) continue;
      const canCompare = derivesOnClass(writer, parent, ...DERIVES) || parent.serving.includes("equals");
      if (!canCompare) refusePrivate(field, parent);
      return isInside ? "super.equals(other)" : "value.equals(other)";
    }
    return isInside && hasUnreadParent(info) ? "(super.equals?.(other) ?? true)" : "true";
  }

  private rest(shape: Shape, variant: Variant): Code {
    const { writer } = this;
    const rest = instanceRestOf(writer, shape, variant);
    if (!rest) return "true";
    const keys = unique([...rest.declared, ...unlistedKeys(writer, shape, variant, isSkipped)]);
    const declared = listCode(keys.map(stringCode));
    const own = rest.isAdded && classCode(writer, variant.class!);
    if (!own) return this.wholeRest(variant, rest, declared);
    const test = addsOnlyData(writer, shape, variant.class!)
      ? `$equalAdded(value, other, ${this.total}, ${declared})`
      : this.wholeRest(variant, rest, declared);
    // A subclass with an `equals` of its own is calling this one for the parent's fields alone.
    const isOverridden = writer.position.insideClass ? [`value.equals !== ${own}.prototype.equals`] : [];
    return anyOf([`value.constructor === ${own}`, ...isOverridden, test]);
  }

  private wholeRest(variant: Variant, rest: Rest, declared: Code): Code {
    const contents = rest.builtIn && unfold(rest.builtIn);
    // Its `#private` fields are all skipped or bound functions, or it would have been refused.
    const isUncompared = (info: ClassInfo): boolean =>
      hasPrivateMembers(info) && !derivesOnClass(this.writer, info, ...DERIVES);
    const options = optionsCode({
      declared,
      isPrivateKnown: variant.class && inheritanceChain(variant.class).some(isUncompared) && "true",
      rest: this.comparer(rest.item),
      item: contents && isContainer(contents) && this.comparer(contents.item),
      key: contents?.kind === "map" && this.comparer(contents.key),
    });
    return `$equalRest(value, other, ${this.total}, ${options})`;
  }

  /** A function that compares two values of a type. Undefined if run time would do the same. */
  private comparer(type: Type): Code | undefined {
    const test = primitivesOf(type) ? undefined : this.values(type, "left", "right");
    return test === this.unknown("left", "right") ? undefined : test && lambda(["left", "right"], test);
  }

  private unknown(left: Code, right: Code): Code {
    return `$equal(${left}, ${right}${this.total ? ", true" : ""})`;
  }

  private values(declared: Type, left: Code, right: Code): Code {
    const type = this.writer.follow(declared, this.total ? "Eq" : "PartialEq", this.span);
    return this.byStrategy(strategyOf(this.writer.model, type, EQUALS, this.span), left, right);
  }

  private byStrategy(strategy: TraversalStrategy, left: Code, right: Code): Code {
    const { writer } = this;
    switch (strategy.by) {
      case "primitive":
        return this.total && strategy.kinds.has("number") ? `$same(${left}, ${right})` : `${left} === ${right}`;
      case "identity":
        return `${left} === ${right}`;
      case "owner":
        return `(${writer.outer(strategy.owner)}.equals?.(${left}, ${right}) ?? ${this.unknown(left, right)})`;
      case "method":
        return `${left}.equals(${right})`;
      case "shape": {
        const { shape } = strategy;
        const call = this.call(writer.shared(shape, comparison(shape, this.total)), shape.type, left, right);
        return mayHaveMethod(writer, shape, "equals") ? `($viaOwn(${left}, "equals", ${right}) ?? ${call})` : call;
      }
      case "items": {
        const { container } = strategy;
        const inner = new Comparer(writer.at({ isHoisted: true }), this.total, this.span, parametersFor(container)[2]);
        return this.call(inner.container(container), container, left, right);
      }
      case "builtIn": {
        const numbers = (one: Code, other: Code): Code => this.values(primitive("number"), one, other);
        return builtInNamed(strategy.name)!.equals?.(left, right, numbers) ?? this.unknown(left, right);
      }
      case "members":
        return this.members(strategy, left, right);
      case "runTime":
        return this.unknown(left, right);
    }
  }

  private call(compare: Code, type: Type, left: Code, right: Code): Code {
    if (!mayCycle(type)) return `${compare}(${left}, ${right})`;
    return this.depth ? `${compare}(${left}, ${right}, ${this.depth})` : `$comparing(${compare}, ${left}, ${right})`;
  }

  private members({ union, parts, nullable }: TraversalStrategy & { by: "members" }, left: Code, right: Code): Code {
    const { writer } = this;
    if (nullable)
      return `(${left} == null || ${right} == null ? ${left} === ${right} : ${this.values(nullable, left, right)})`;
    const [ofLeft, ofRight] = [left, right].map((code) => memberBranches(writer, code, parts, ATTRIBUTES));
    if (!ofLeft || !ofRight) {
      const derive = DERIVES.find((each) => isAnnotated(writer, union, each));
      return derive ? fail(this.span, messages.indistinctMembers(describe(union), derive)) : this.unknown(left, right);
    }
    const [one, other] = [ofLeft, ofRight].map((branches) =>
      firstOf(branches.map(({ test }, index) => ({ test, result: String(index) }))),
    );
    return allOf([
      `${one} === ${other}`,
      firstOf(ofLeft.map(({ test, type: part }) => ({ test, result: `(${this.values(part, left, right)})` }))),
    ]);
  }

  /** The name of a function that compares two containers. */
  private container(type: Container): Code {
    const compare = (item: Type): Code => lambda(["left", "right"], this.values(item, "left", "right"));
    const body = (): Code => {
      if (type.kind === "record" && primitivesOf(type.key)?.has("symbol"))
        return `return $equalRest(value, other, ${this.total}, { rest: ${compare(type.item)} });`;
      if (type.kind === "record") return `return $equalRecords(value, other, ${compare(type.item)});`;
      if (type.kind === "set" && primitivesOf(type.item)) return "return $equalSets(value, other);";
      if (type.kind === "set") return `return $equalEntries(value, other, ${compare(type.item)});`;
      if (type.kind === "map" && primitivesOf(type.key))
        return `return $equalMaps(value, other, ${compare(type.item)});`;
      if (type.kind === "map")
        return `return $equalEntries(value, other, ${compare(type.key)}, ${compare(type.item)});`;
      const test = this.values(type.item, "value[index]", "other[index]");
      const differs = test === "value[index] === other[index]" ? "value[index] !== other[index]" : `!(${test})`;
      return `if (value.length !== other.length) return false;
        for (let index = 0; index < value.length; index++) if (${differs}) return false;
        return true;`;
    };
    // A cycle that passes through an object is ended there.
    const isEndedInside =
      leavesOf(type.item).every((leaf) => !isContainer(leaf) || !mayCycle(leaf)) &&
      !("key" in type && mayCycle(type.key));
    const statements = isEndedInside ? body() : guarded(this.writer, body());
    return this.writer.routine(
      undefined,
      `equalItems ${mayCycle(type)} ${statements}`,
      parametersFor(type),
      () => statements,
    );
  }
}

function comparison(shape: Shape, total: boolean): Member {
  const parameters = parametersFor(shape.type);
  const body = (writer: Writer): Code => {
    const depth = writer.position.insideClass ? undefined : parameters[2];
    return new Comparer(writer, total, shape.span, depth).shape(shape);
  };
  return { name: "equals", key: `equals ${total}`, parameters, body };
}

export function equality(_: Writer, { derive, shape, input }: Invocation): Member {
  const member = comparison(shape, derive === "Eq" || Boolean(input?.site.derives.some(({ name }) => name === "Eq")));
  if (input?.site.kind === "class" || !mayCycle(shape.type)) return { ...member, parameters: ["value", "other"] };
  return returning(
    "equals",
    ["value", "other"],
    (writer) => `$comparing(${writer.shared(shape, member)}, value, other)`,
  );
}
