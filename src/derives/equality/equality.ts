import { js, NOTHING, raw, TRUE, type Code } from "../../code";
import { builtInNamed } from "../../built-ins";
import type { Attributes } from "../../syntax/attributes/store";
import { fieldCode, tagCode } from "../../emit/code/access";
import { allOf, anyOf, firstOf, lambda } from "../../emit/code/expressions";
import { cyclesOf, type Cycles } from "../../emit/code/cycles";
import {
  groupInherited,
  inheritedRoutine,
  isGroup,
  keysCode,
  type InheritedFields,
} from "../../emit/code/shared-variants";
import { returning, type Member } from "../../emit/code/member";
import { classCode, instanceRestOf } from "../../emit/code/subclasses";
import type { Writer } from "../../emit/code/writer";
import { unique } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { isAnnotated } from "../../format";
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
import { describe } from "../../types/model/relate";
import { type Field, type Shape, type Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { isContainer, primitive, type ClassInfo, type Container, type Type } from "../../types/model/type";
import { leavesOf, primitivesOf, unfold } from "../../types/model/unfold";
import type { Span } from "../../source";
import { derivesOnClass, privateFieldsOf, refusePrivate, addsOnlyData } from "../shared/classes";
import { isLeftToRunTime, mayHaveMethod, memberBranches, optionsCode, unlistedKeys } from "../shared/value-members";
import { withSiblingKeys } from "../shared/sibling-keys";
import { variantSwitch } from "../shared/variant-switch";
import { lists } from "../../syntax/sites/site";

const DERIVES = ["Eq", "PartialEq"];
const EQUALS = { derives: DERIVES, method: "equals" };
const ATTRIBUTES = ["eq", "partial_eq", "with"];

export function isSkipped({ attributes }: { attributes: Attributes }): boolean {
  return Boolean(attributes.option("partial_eq", "skip") ?? attributes.option("eq", "skip"));
}

/** A pair that is met again while it is being compared counts as equal, which is what ends a cycle. */
function guarded(writer: Writer, statements: Code): Code {
  if (!writer.position.insideClass)
    return js`if (depth++ >= $pairs.unnoted && !$notePair(value, other)) return true;\n${statements}`;
  return js`if (!$enterPair(value, other)) return true;\ntry { ${statements} } finally { $leavePair(); }`;
}

function parametersFor(hasDepth: boolean): string[] {
  return hasDepth ? ["value", "other", "depth"] : ["value", "other"];
}

const deriveName = (total: boolean): string => (total ? "Eq" : "PartialEq");

/** Writes comparisons. Under Eq, which is `total`, NaN equals NaN. */
class Comparer {
  private readonly cycles: Cycles;

  constructor(
    private readonly writer: Writer,
    private readonly total: boolean,
    private readonly span: Span,
    /** How deep the comparison is, if the function being written keeps count. */
    private readonly depth?: Code,
  ) {
    this.cycles = cyclesOf(writer, deriveName(total));
  }

  shape(shape: Shape): Code {
    const { writer } = this;
    if (shape.kind === "untagged")
      return js`return ${this.byStrategy(strategyOfUntagged(shape), js`value`, js`other`)};`;
    if (primitivesOf(shape.type) || withExtras(unfold(shape.type)))
      return js`return ${this.values(unfold(shape.type), js`value`, js`other`)};`;
    const sameTag =
      shape.kind === "union" ? js`if (${tagCode(shape)} !== ${tagCode(shape, js`other`)}) return false;\n` : NOTHING;
    const statements = variantSwitch(writer, shape, {
      purpose: EQUALS,
      write: (variant) => this.guardedVariant(shape, variant),
      delegate: (owner) => js`return ${this.callFor(owner, js`value`, js`other`)};`,
      staysInPlace: isSkipped,
      unknownVariant: js`return value === other;`,
    });
    return js`${sameTag}${statements}`;
  }

  private guardedVariant(shape: Shape, variant: Variant): Code {
    const { writer } = this;
    if (isSkipped(variant)) return js`return true;`;
    const fields = variant.fields.filter((field) => !isSkipped(field));
    const needsGuard = this.cycles.mayHoldCycle(shape.type) && this.cycles.mayHoldItself(variant, fields);
    // A method has no `depth` parameter: it counts in the shared state.
    const depth = writer.position.insideClass ? (needsGuard ? js`$pairs.depth` : undefined) : this.depth;
    const statement = js`return ${new Comparer(writer, this.total, this.span, depth).variant(shape, variant, fields)};`;
    return needsGuard ? guarded(writer, statement) : statement;
  }

  private variant(shape: Shape, variant: Variant, fields: readonly Field[]): Code {
    const { writer } = this;
    const info = variant.class;
    const isInaccessible =
      writer.position.insideClass !== info?.node && fields.some(({ access }) => access === "private");
    if (isInaccessible && hasMethod(writer.types, shape.type, EQUALS)) return js`value.equals(other)`;
    // Only the method can ask a parent that was not read, and a subclass may have overridden it.
    const derives = info && hasUnreadParent(info) ? DERIVES : [deriveName(this.total)];
    if (info && writer.position.insideClass !== info.node && derivesOnClass(writer, info, ...derives))
      return js`value.equals(other)`;
    const sameClass = info ? js`value.constructor === other.constructor` : TRUE;
    const tests = this.fields(variant, groupInherited(writer, shape, variant, fields));
    return allOf([sameClass, ...tests, this.rest(shape, variant), info ? this.parents(info) : TRUE]);
  }

  private fields(variant: Variant, parts: readonly (Field | InheritedFields)[]): Code[] {
    const cost = (part: Field | InheritedFields): number => Number(isGroup(part) || !primitivesOf(part.type));
    const cheapFirst = parts.toSorted((a, b) => cost(a) - cost(b));
    return this.writer.problems.each(cheapFirst, (part) =>
      isGroup(part) ? this.inherited(variant, part) : this.field(variant, part),
    );
  }

  private field(variant: Variant, field: Field): Code {
    const { writer } = this;
    const [left, right] = ["value", "other"].map((side) => fieldCode(writer, variant, field, raw(side)));
    const test = new Comparer(writer, this.total, field.span, this.depth).values(field.type, left!, right!);
    const bound = variant.class ? inheritanceChain(variant.class).flatMap(boundFieldsOf) : [];
    // Each instance has its own copy of a function that is bound to it.
    return bound.some(({ name }) => name === field.name) ? anyOf([js`$isSameCode(${left!}, ${right!})`, test]) : test;
  }

  private inherited(variant: Variant, fields: InheritedFields): Code {
    const hasDepth = fields.some(({ type }) => this.cycles.mayHoldCycle(type));
    const name = inheritedRoutine(this.writer, fields, `equals ${this.total}`, parametersFor(hasDepth), (writer) => {
      const comparer = new Comparer(writer, this.total, this.span, hasDepth ? js`depth` : undefined);
      return js`return ${allOf(comparer.fields(variant, fields))};`;
    });
    return this.call(name, hasDepth, js`value`, js`other`);
  }

  /** Only a parent can compare its own `#private` fields. */
  private parents(info: ClassInfo): Code {
    const { writer } = this;
    const isInside = writer.position.insideClass === info.node;
    for (const parent of inheritanceChain(info).slice(1)) {
      const field = privateFieldsOf(writer, parent).find((each) => !isSkipped(each));
      if (!field) continue;
      const canCompare = derivesOnClass(writer, parent, ...DERIVES) || parent.usableMethods.includes("equals");
      if (!canCompare) refusePrivate(field, parent);
      return isInside ? js`super.equals(other)` : js`value.equals(other)`;
    }
    return isInside && hasUnreadParent(info) ? js`(super.equals?.(other) ?? true)` : TRUE;
  }

  private rest(shape: Shape, variant: Variant): Code {
    const { writer } = this;
    const rest = instanceRestOf(writer, shape, variant);
    if (!rest) return TRUE;
    const keys = unique([...rest.declared, ...unlistedKeys(writer, shape, variant, isSkipped)]);
    const declared = keysCode(writer, shape, variant, keys);
    const own = rest.isAdded && classCode(writer, variant.class!);
    if (!own) return this.wholeRest(variant, rest, declared);
    const test = addsOnlyData(writer, shape, variant.class!)
      ? js`$equalAdded(value, other, ${this.total}, ${declared})`
      : this.wholeRest(variant, rest, declared);
    // A subclass with an `equals` of its own is calling this one for the parent's fields alone.
    const isOverridden = writer.position.insideClass ? [js`value.equals !== ${own}.prototype.equals`] : [];
    return anyOf([js`value.constructor === ${own}`, ...isOverridden, test]);
  }

  private wholeRest(variant: Variant, rest: Rest, declared: Code): Code {
    const contents = rest.builtIn && unfold(rest.builtIn);
    // Its `#private` fields are all skipped or bound functions, or it would have been refused.
    const isUncompared = (info: ClassInfo): boolean =>
      hasPrivateMembers(info) && !derivesOnClass(this.writer, info, ...DERIVES);
    const options = optionsCode({
      declared,
      isPrivateKnown: variant.class && inheritanceChain(variant.class).some(isUncompared) && TRUE,
      rest: this.comparer(rest.item),
      item: contents && isContainer(contents) && this.comparer(contents.item),
      key: contents?.kind === "map" && this.comparer(contents.key),
    });
    return js`$equalRest(value, other, ${this.total}, ${options})`;
  }

  /** A function that compares two values of a type. Undefined if run time would do the same. */
  private comparer(type: Type): Code | undefined {
    const test = primitivesOf(type) ? undefined : this.values(type, js`left`, js`right`);
    return this.unknown(js`left`, js`right`).equals(test) ? undefined : test && lambda([js`left`, js`right`], test);
  }

  private unknown(left: Code, right: Code): Code {
    return js`$equal(${left}, ${right}${this.total ? js`, true` : NOTHING})`;
  }

  private values(declared: Type, left: Code, right: Code): Code {
    const type = this.writer.types.follow(declared, deriveName(this.total), this.span);
    return this.byStrategy(strategyOf(this.writer.types, type, EQUALS, this.span), left, right);
  }

  private byStrategy(strategy: TraversalStrategy, left: Code, right: Code): Code {
    const { writer } = this;
    switch (strategy.by) {
      case "primitive":
        return this.total && strategy.kinds.has("number") ? js`$same(${left}, ${right})` : js`${left} === ${right}`;
      case "identity":
        return js`${left} === ${right}`;
      case "owner":
        return js`(${writer.outer(strategy.owner)}.equals?.(${left}, ${right}) ?? ${this.unknown(left, right)})`;
      case "method":
        return js`${left}.equals(${right})`;
      case "shape": {
        const { shape } = strategy;
        const call = this.callFor(shape, left, right);
        return mayHaveMethod(writer, shape, "equals") ? js`($viaOwn(${left}, "equals", ${right}) ?? ${call})` : call;
      }
      case "items":
        return this.items(strategy.container, left, right);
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

  private callFor(shape: Shape, left: Code, right: Code): Code {
    const { writer, total } = this;
    const usesState = this.cycles.mayHoldCycle(shape.type);
    const reusable = { derive: deriveName(total), unless: total ? undefined : "Eq", member: "equals", usesState };
    const compare = writer.reuse(shape, reusable, () => writer.shared(shape, comparison(shape, total, usesState)));
    return this.call(compare, usesState, left, right);
  }

  private call(compare: Code, hasDepth: boolean, left: Code, right: Code): Code {
    if (!hasDepth) return js`${compare}(${left}, ${right})`;
    return this.depth
      ? js`${compare}(${left}, ${right}, ${this.depth})`
      : js`$comparing(${compare}, ${left}, ${right})`;
  }

  private members({ union, parts, nullable }: TraversalStrategy & { by: "members" }, left: Code, right: Code): Code {
    const { writer } = this;
    if (nullable && isLeftToRunTime(writer, nullable, deriveName(this.total), this.span))
      return this.unknown(left, right);
    if (nullable)
      return js`(${left} == null || ${right} == null ? ${left} === ${right} : ${this.values(nullable, left, right)})`;
    const [ofLeft, ofRight] = [left, right].map((code) => memberBranches(writer, code, parts, ATTRIBUTES));
    if (!ofLeft || !ofRight) {
      const derive = DERIVES.find((each) => isAnnotated(writer, union, each));
      return derive ? fail(this.span, messages.indistinctMembers(describe(union), derive)) : this.unknown(left, right);
    }
    const [one, other] = [ofLeft, ofRight].map((branches) =>
      firstOf(branches.map(({ test }, index) => ({ test, result: js`${index}` }))),
    );
    const within = (part: Type): Code => js`(${this.values(withSiblingKeys(part, union), left, right)})`;
    return allOf([
      js`${one!} === ${other!}`,
      firstOf(ofLeft.map(({ test, type }) => ({ test, result: within(type) }))),
    ]);
  }

  private items(type: Container, left: Code, right: Code): Code {
    const { writer, cycles } = this;
    const hasDepth = cycles.mayHoldCycle(type);
    // A cycle that passes through an object is ended there.
    const parts = [...leavesOf(type.item).filter(isContainer), ...(type.kind === "map" ? [type.key] : [])];
    const needsGuard = parts.some((part) => cycles.mayHoldCycle(part));
    const hasOwnFunction = type.kind === "array" || needsGuard || (hasDepth && !this.depth);
    if (!hasOwnFunction) return this.entries(type, left, right);
    const inner = new Comparer(writer.at({ isHoisted: true }), this.total, this.span, hasDepth ? js`depth` : undefined);
    const body =
      type.kind === "array" ? inner.elements(type) : js`return ${inner.entries(type, js`value`, js`other`)};`;
    const statements = needsGuard ? guarded(inner.writer, body) : body;
    const compare = writer.routine(type, `equals ${statements.text}`, parametersFor(hasDepth), () => statements);
    return this.call(compare, hasDepth, left, right);
  }

  private elements({ item }: Container): Code {
    const kinds = primitivesOf(item);
    const differs =
      kinds && !(this.total && kinds.has("number"))
        ? js`value[index] !== other[index]`
        : js`!(${this.values(item, js`value[index]`, js`other[index]`)})`;
    return js`if (value.length !== other.length) return false;
      for (let index = 0; index < value.length; index++) if (${differs}) return false;
      return true;`;
  }

  /** Compares two records, sets or maps. */
  private entries(type: Container, left: Code, right: Code): Code {
    const compare = (item: Type): Code => lambda([js`left`, js`right`], this.values(item, js`left`, js`right`));
    const call = (helper: Code, ...args: Code[]): Code => js`${helper}(${js.join([left, right, ...args])})`;
    if (!("key" in type))
      return primitivesOf(type.item) ? call(js`$equalSets`) : call(js`$equalEntries`, compare(type.item));
    const keys = primitivesOf(type.key);
    const items = compare(type.item);
    if (type.kind === "map")
      return keys ? call(js`$equalMaps`, items) : call(js`$equalEntries`, compare(type.key), items);
    return keys?.has("symbol")
      ? call(js`$equalRest`, js`${this.total}`, js`{ rest: ${items} }`)
      : call(js`$equalRecords`, items);
  }
}

function comparison(shape: Shape, total: boolean, hasDepth: boolean): Member {
  const body = (writer: Writer): Code =>
    new Comparer(writer, total, shape.span, hasDepth ? js`depth` : undefined).shape(shape);
  return { name: "equals", key: `equals ${total}`, parameters: parametersFor(hasDepth), body };
}

export function equality(writer: Writer, { derive, shape, input }: Invocation): Member {
  const total = input ? lists(input.site, "Eq") : derive === "Eq";
  const hasDepth = input?.site.kind !== "class" && cyclesOf(writer, deriveName(total)).mayHoldCycle(shape.type);
  const member = comparison(shape, total, hasDepth);
  if (!hasDepth) return member;
  return returning(
    "equals",
    ["value", "other"],
    (inner) => js`$comparing(${inner.shared(shape, member)}, value, other)`,
  );
}
