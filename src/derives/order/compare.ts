import { js, NOTHING, raw, valueCode, type Code } from "../../code";
import { builtInNamed } from "../../built-ins";
import { fieldCode, tagCode } from "../../emit/code/access";
import { branchesOf, conformsCode } from "../../emit/code/dispatch";
import { firstOf } from "../../emit/code/expressions";
import type { Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import { strategyOf, strategyOfUntagged, withExtras, type TraversalStrategy } from "../../types/shapes/traversal";
import { ancestry } from "../../types/from-syntax/classes";
import { mayCycle } from "../../types/model/cycles";
import { isDeferred } from "../../types/model/deferred";
import { loosened } from "../../types/model/structural-overlap";
import { resolved } from "../../types/model/resolve-deferred";
import type { Field, Shape, Variant } from "../../types/shapes/shape";
import type { Invocation } from "../../types/inputs/derive-inputs";
import { isContainer, isNullish, type Container, type Type } from "../../types/model/type";
import { leavesOf, namesOf, primitivesOf, unfold } from "../../types/model/unfold";
import { labelOf, titleOf } from "../shared/requirements";
import { hasAttribute, mayHaveMethod } from "../shared/value-members";
import { withSiblingKeys } from "../shared/sibling-keys";
import { variantSwitch } from "../shared/variant-switch";
import { countedFields, derivesEq, hasWrittenEquals, isSkipped, requireDerivedEquality } from "./agreement";
import { methodOrder, variantOrder } from "./instance-order";
import { firstDifference, helperCall, PARTIAL, refuse, TOTAL, type Context } from "./ordering";
import { primitiveOrder, tagOrder } from "./ranks";

/** A pair that is met again while it is being compared counts as equal, which is what ends a cycle. */
const GUARD = js`if (depth++ >= $pairs.unnoted && !$notePair(value, other)) return 0;\n`;

const parametersWith = (hasDepth: boolean): string[] => ["value", "other", ...(hasDepth ? ["depth"] : [])];

function mayBeDeep(variant: Variant): boolean {
  return variant.builtIn !== undefined || countedFields(variant, "ord").some(({ type }) => mayCycle(type));
}

function absentFirst(type: Type, left: Code, right: Code, order: Code): Code {
  const leaves = leavesOf(type);
  if (leaves.length < 2 || !leaves.some(isNullish)) return order;
  return js`(${left} == null || ${right} == null ? $absentFirst(${left}, ${right}) : ${order})`;
}

/** A type parameter, also one that the derived type is given `unknown` for, and a field of plain JavaScript. */
function isOrderedAtRunTime({ site, types }: Writer, type: Type): boolean {
  const inner = unfold(type);
  if (inner.kind !== "unknown") return false;
  if (inner.parameter ?? inner.untyped) return true;
  const target =
    site.kind === "companion" && "type" in site.target && types.typeOf({ node: site.target.type, span: site.span });
  return target && namesOf(target).some(({ args }) => args.some(({ kind }) => kind === "unknown"));
}

class Orderer {
  constructor(private readonly context: Context) {}

  private with(changes: Partial<Context>): Orderer {
    return new Orderer({ ...this.context, ...changes });
  }

  private statements(shape: Shape): Code {
    const { writer, ordering } = this.context;
    if ((shape.kind !== "record" && primitivesOf(shape.type)) || withExtras(unfold(shape.type)))
      return js`return ${this.values(unfold(shape.type), js`value`, js`other`)};`;
    if (shape.kind === "untagged")
      return js`return ${this.by(strategyOfUntagged(shape), shape.type, js`value`, js`other`)};`;
    const [left, right] = shape.variants.length > 1 ? [tagCode(shape), tagCode(shape, js`other`)] : [];
    const tags =
      left && right ? js`if (${left} !== ${right}) return ${tagOrder(writer, shape, left, right)};\n` : NOTHING;
    // A newtype is the same object as its field, whose own guard would take it for a cycle.
    const isDeep = (variant: Variant): boolean => variant.form !== "newtype" && mayBeDeep(variant);
    const statements = variantSwitch(writer, shape, {
      purpose: { derives: [ordering.derive] },
      write: (variant) => js`${isDeep(variant) ? GUARD : NOTHING}return ${this.variant(shape, variant)};`,
      delegate: (owner) => js`return ${this.shape(owner, js`value`, js`other`)};`,
      staysInPlace: (variant) => isSkipped(variant, "ord"),
    });
    return js`${tags}${statements}`;
  }

  variant(shape: Shape, variant: Variant): Code {
    return variantOrder(this.context, shape, variant, {
      field: (field) => this.field(shape, variant, field),
      item: (type) => this.values(type, js`left`, js`right`),
    });
  }

  private field(shape: Shape, variant: Variant, field: Field): Code {
    const { access, declared, attributes, span } = field;
    const sides = attributes.option("ord", "reverse") ? ["other", "value"] : ["value", "other"];
    const [left, right] = sides.map((side) => fieldCode(this.context.writer, variant, field, raw(side)));
    const blamed = { label: labelOf(shape, field), type: declared, span, isField: true };
    return (access === "self" ? this : this.with({ blamed })).values(field.type, left!, right!);
  }

  values(declared: Type, left: Code, right: Code): Code {
    const { context } = this;
    const { writer, ordering, blamed } = context;
    // The order of variants and fields is in their declaration, so another file is read even if it has no attributes.
    const type = resolved(writer.types.follow(declared, ordering.derive, blamed.span));
    const call = methodOrder(context, type, left, right);
    if (call) return mayCycle(type) ? js`$compareOnce(${left}, ${right}, () => ${call})` : call;
    if (hasWrittenEquals(writer, type)) refuse(context, type, "has its own `equals`", "give it a `compare` too");
    const strategy = strategyOf(writer.types, type, { derives: [ordering.derive] }, blamed.span);
    const order = this.by(strategy, type, left, right);
    // Eq leaves such a type to run time, where properties that it does not declare count too.
    const isUnread = leavesOf(declared).every((leaf) => leaf.kind === "unknown" || isNullish(leaf));
    const isLooser = isUnread && isDeferred(declared) && !writer.types.affectsDerive(declared, ordering.derive);
    const mayHoldMore = strategy.by === "shape" || strategy.by === "members" || strategy.by === "items";
    return isLooser && mayHoldMore ? js`(${order} || ${helperCall(context, js`$compareUnknown`, left, right)})` : order;
  }

  private by(strategy: TraversalStrategy, type: Type, left: Code, right: Code): Code {
    const { context } = this;
    const { writer, ordering } = context;
    switch (strategy.by) {
      case "primitive":
        if (strategy.kinds.has("symbol")) refuse(context, type);
        return absentFirst(type, left, right, primitiveOrder(writer, type, left, right, ordering.numbers));
      case "owner":
        return helperCall(context, js`$compareWith`, writer.outer(strategy.owner), left, right);
      case "shape":
        return this.byOwnMethodOrShape(strategy.shape, left, right);
      case "items":
        return this.items(strategy.container, left, right);
      case "members":
        return absentFirst(type, left, right, this.members(strategy, left, right));
      case "builtIn":
        return this.builtIn(strategy.name, left, right) ?? refuse(context, type);
      default:
        if (!isOrderedAtRunTime(writer, type)) refuse(context, type);
        return helperCall(context, js`$compareUnknown`, left, right);
    }
  }

  private builtIn(name: string, left: Code, right: Code): Code | undefined {
    const numbers = (one: Code, other: Code): Code => js`${this.context.ordering.numbers}(${one}, ${other})`;
    return builtInNamed(name)!.compare?.(left, right, numbers);
  }

  private call(name: Code, takesDepth: boolean, left: Code, right: Code): Code {
    if (!takesDepth) return js`${name}(${left}, ${right})`;
    return this.context.hasDepth ? js`${name}(${left}, ${right}, depth)` : js`$comparing(${name}, ${left}, ${right})`;
  }

  /** A value may be of a class that the shape does not name, and which decides its own order or equality. */
  private byOwnMethodOrShape(shape: Shape, left: Code, right: Code): Code {
    const { writer } = this.context;
    const order = this.shape(shape, left, right);
    if (!mayHaveMethod(writer, shape, "compare", "partialCompare", "equals")) return order;
    const byEquals = derivesEq(writer, shape.type) ? [] : [js`$compareByEquals(${left}, ${right})`];
    return js`(${js.join([helperCall(this.context, js`$compareByMethod`, left, right), ...byEquals, order], " ?? ")})`;
  }

  shape(shape: Shape, left: Code, right: Code): Code {
    const { writer, ordering } = this.context;
    const hasDepth = shape.kind === "untagged" ? mayCycle(shape.type) : shape.variants.some(mayBeDeep);
    const body = (inner: Writer): Code => this.with({ writer: inner, hasDepth }).statements(shape);
    const copy = (): Code => writer.routine(shape, ordering.method, parametersWith(hasDepth), body);
    // A companion's `partialCompare` gives undefined, where this code goes on with 2.
    const reusable = { derive: "Ord", member: "compare", usesState: hasDepth };
    return this.call(ordering.isPartial ? copy() : writer.reuse(shape, reusable, copy), hasDepth, left, right);
  }

  private items(container: Container, left: Code, right: Code): Code {
    const { writer } = this.context;
    if (container.kind !== "array") refuse(this.context, container);
    const hasDepth = mayCycle(container);
    const inner = this.with({ writer: writer.at({ isHoisted: true }), hasDepth });
    // A cycle that passes through an object is ended there.
    const guard = hasDepth && leavesOf(container.item).some(isContainer) ? GUARD : NOTHING;
    const body = js`${guard}const length = Math.min(value.length, other.length);
      for (let index = 0; index < length; index++) {
        const order = ${inner.values(container.item, js`value[index]`, js`other[index]`)};
        if (order) return order;
      }
      return value.length === other.length ? 0 : value.length < other.length ? -1 : 1;`;
    const name = writer.routine(container, `compare ${body.text}`, parametersWith(hasDepth), () => body);
    return this.call(name, hasDepth, left, right);
  }

  /** Members that no one test tells apart go by the first that the value fits, and then by what it is, as under Eq. */
  private overlappingMembers(union: Type, parts: Type[], left: Code, right: Code): Code {
    const { context } = this;
    const { writer } = context;
    if (hasAttribute(writer, union, ["ord", "eq", "partial_eq", "with"]))
      refuse(context, union, "has members that look alike at run time", "tag them");
    const rankOf = (code: Code): Code =>
      firstOf(parts.map((part, rank) => ({ test: conformsCode(writer, code, part), result: js`${rank}` })));
    const byRank = js`$compareNumbers(${rankOf(left)}, ${rankOf(right)})`;
    return firstDifference([byRank, helperCall(context, js`$compareUnknown`, left, right)]);
  }

  /** Compares two members of a union, neither of which is absent. */
  private members({ union, parts, nullable }: TraversalStrategy & { by: "members" }, left: Code, right: Code): Code {
    if (nullable) return this.values(nullable, left, right);
    const present = parts.filter((part) => !leavesOf(part).every(isNullish));
    const [ofLeft, ofRight] = [left, right].map((code) => branchesOf(this.context.writer, code, present));
    if (!ofLeft || !ofRight) return this.overlappingMembers(union, present, left, right);
    const rankOf = (type: Type): Code => valueCode(present.findIndex((part) => [part, loosened(part)].includes(type)));
    const ranks = [ofLeft, ofRight].map((all) =>
      firstOf(all.map(({ test, type }) => ({ test, result: rankOf(type) }))),
    );
    const within = ofLeft.map(({ test, type }) => ({
      test,
      result: js`(${this.values(withSiblingKeys(type, union), left, right)})`,
    }));
    return firstDifference([js`$compareNumbers(${js.join(ranks)})`, firstOf(within)]);
  }
}

/** A class with the fields of an imported parent in their order. A parent that is no declaration is left to run time. */
function withParents({ types }: Writer, { shape, span }: Invocation): Shape {
  const isImported = ancestry(shape.type).some((each) => each.kind === "unknown" && each.import);
  return isImported ? types.shapeOf(resolved(shape.type), span) : shape;
}

export function comparison(writer: Writer, invocation: Invocation): Member {
  const { input, span } = invocation;
  const shape = withParents(writer, invocation);
  const ordering = invocation.derive === "Ord" ? TOTAL : PARTIAL;
  const isClass = input?.site.kind === "class";
  if (isClass) requireDerivedEquality(writer, invocation, ordering.method);
  const blamed = { label: titleOf(shape), type: shape.type, span, isField: false };
  const orderIn = (orderer: Orderer): Code => {
    const [variant] = shape.variants;
    if (isClass) return orderer.variant(shape, variant!);
    const isInstance = shape.kind === "record" && variant!.class;
    return isInstance ? orderer.values(shape.type, js`value`, js`other`) : orderer.shape(shape, js`value`, js`other`);
  };
  const body = (inner: Writer): Code => {
    const order = orderIn(new Orderer({ writer: inner, ordering, hasDepth: false, blamed }));
    return js`return ${ordering.isPartial ? js`$partialOrder(${order})` : order};`;
  };
  return { name: ordering.method, parameters: ["value", "other"], body };
}
