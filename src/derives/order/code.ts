// Each comparison gives -1, 0 or 1, or under PartialOrd 2 for "no order".
import { js, NOTHING, propertyOf, type Code } from "../../code";
import { builtInOf } from "../../built-ins";
import { anyOf, fieldCode, tagCode, type DeriveContext, type Member, type Writer } from "../../emit/code";
import { ancestry, bodyOf, isContainer, isNullish, leavesOf, mayCycle, resolved } from "../../types";
import type { Invocation, Shape, Type, Variant } from "../../types";
import { countedFields } from "../shared/traversal/attributes";
import { hasDerivedEquals, refuseWrittenEquals } from "../shared/traversal/classes";
import { bodyCode, branchCode, ifUndeclared, pairCall, pairGuard, pairParameters } from "../shared/traversal/code";
import type { Blamed, PlanBy, RestPlan, ValuePlan } from "../shared/traversal/plan";
import { OrderPlanner, PARTIAL, TOTAL, type OrderPlan, type Ordering } from "./plan";
import { primitiveOrder, tagOrder } from "./ranks";

const [VALUE, OTHER] = [js`value`, js`other`];

const LONGEST_CHAIN = 64;

/** The first of some comparisons that is not 0. */
function firstDifference(orders: readonly (Code | undefined)[]): Code {
  const needed = orders.filter((order) => order !== undefined);
  if (needed.length <= LONGEST_CHAIN) return needed.length > 0 ? anyOf(needed) : js`0`;
  // Babel walks a chain by recursion, and `anyOf` would split it in a way that keeps only truth.
  const halves = [needed.slice(0, needed.length >> 1), needed.slice(needed.length >> 1)].map(firstDifference);
  return anyOf(halves.map((half) => js`+(${half})`));
}

function absentFirst(left: Code, right: Code, order: Code = js`0`): Code {
  return js`(${left} == null || ${right} == null ? $absentFirst(${left}, ${right}) : ${order})`;
}

function mayBeAbsent(type: Type): boolean {
  return leavesOf(type).length > 1 && leavesOf(type).some(isNullish);
}

/** Whether comparing a variant may lead into a cycle. */
function mayBeDeep(variant: Variant): boolean {
  return variant.builtIn !== undefined || countedFields(variant, TOTAL.skips).some(({ type }) => mayCycle(type));
}

/** Writes the comparisons in one function. */
class Orderer {
  /** How deep the comparison is, if the function keeps count. */
  private readonly depth: Code | undefined;

  constructor(
    private readonly writer: Writer,
    private readonly ordering: Ordering,
    takesDepth = false,
  ) {
    this.depth = takesDepth ? js`depth` : undefined;
  }

  /**
   * Compares a built-in's contents, the fields, the classes, and then undeclared properties. If a parent has an order, that
   * comes first and the classes next, so that a subclass's fields are read only when both values have them.
   */
  variant(plan: OrderPlan): Code {
    const { writer, ordering } = this;
    const { variant, isMethod, rest, parent } = plan;
    const fields = [...plan.fields].map(([field, each]) => {
      const [first, second] = field.attributes.option("ord", "reverse") ? [OTHER, VALUE] : [VALUE, OTHER];
      return this.order(each, fieldCode(writer, variant, field, first), fieldCode(writer, variant, field, second));
    });
    if (!rest && !parent) return firstDifference(fields);
    const classes = js`(value.constructor === other.constructor ? 0 : $compareClasses(value, other))`;
    const contents = rest && this.contents(variant, rest);
    const known = parent ? [this.parent(parent), classes, contents, ...fields] : [contents, ...fields, classes];
    if (!rest) return firstDifference(known);
    const properties = js`$compareProperties(value, other, ${ordering.isPartial}, ${rest.declared})`;
    return firstDifference([...known, ifUndeclared(writer, plan, isMethod ? [ordering.method] : [], properties)]);
  }

  values(plan: ValuePlan, left: Code, right: Code): Code {
    return this.order(plan, left, right) ?? js`0`;
  }

  /** Undefined for a type that has one value. */
  private order(plan: ValuePlan, left: Code, right: Code): Code | undefined {
    const { writer } = this;
    const numbers = this.ordering.isPartial ? js`$partialNumbers` : js`$compareNumbers`;
    switch (plan.by) {
      case "primitive": {
        const order = primitiveOrder(writer, plan.type, left, right, numbers);
        return mayBeAbsent(plan.type) ? absentFirst(left, right, order) : order;
      }
      case "owner":
        return this.helper(js`$compareWith`, writer.names.expression(plan.owner), left, right);
      case "method": {
        const call = this.method(plan, left, right);
        return mayCycle(plan.type) ? js`$compareOnce(${left}, ${right}, () => ${call})` : call;
      }
      case "shape":
        return this.shape(plan, left, right);
      case "items":
        return this.items(plan, left, right);
      case "builtIn":
        return plan.builtIn.compare!(left, right, (one, other) => js`${numbers}(${one}, ${other})`);
      case "nullable":
        return absentFirst(left, right, this.order(plan.present, left, right));
      case "members": {
        const ranks = [left, right].map((side) => branchCode(writer, plan, side, (_, rank) => js`${rank}`));
        const within = branchCode(writer, plan, left, (member) => js`(${this.values(member, left, right)})`);
        const order = firstDifference([js`$compareNumbers(${js.join(ranks)})`, within]);
        return mayBeAbsent(plan.union) ? absentFirst(left, right, order) : order;
      }
      case "identity":
        return undefined;
      case "runTime": {
        const declared = plan.declared && this.order(plan.declared, left, right);
        return firstDifference([declared, this.helper(js`$compareUnknown`, left, right)]);
      }
    }
  }

  /** A call to a helper whose last parameter says whether the order is partial. */
  private helper(name: Code, ...args: Code[]): Code {
    return js`${name}(${js.join(this.ordering.isPartial ? [...args, true] : args)})`;
  }

  private method({ name, isWritten }: PlanBy<"method">, left: Code, right: Code): Code {
    const call = js`${propertyOf(left, name)}(${right})`;
    if (isWritten) return js`$ownOrder(${call})`;
    return name === PARTIAL.method ? js`(${call} ?? 2)` : call;
  }

  private parent(parent: NonNullable<OrderPlan["parent"]>): Code {
    if (parent !== "unread") return this.method(parent, js`super`, OTHER);
    const method = propertyOf(js`super`, this.ordering.method);
    return js`(${method} ? $ownOrder(${method}(other)) : 0)`;
  }

  private contents(variant: Variant, { builtIn, item }: RestPlan): Code | undefined {
    // What counts of an error is all in its properties, unless it is one that takes a name.
    const isError = builtInOf(builtIn)?.isError && !builtInOf(builtIn)?.takesName;
    if (isError || (!builtIn && variant.isWhole)) return undefined;
    const items = item && item.by !== "runTime" && js`, (left, right) => ${this.values(item, js`left`, js`right`)}`;
    return js`$compareContents(value, other, ${this.ordering.isPartial}${items || NOTHING})`;
  }

  private shape({ shape, blamed, mayHaveMethod }: PlanBy<"shape">, left: Code, right: Code): Code {
    const { writer, ordering } = this;
    const takesDepth = shape.kind === "untagged" ? mayCycle(shape.type) : shape.variants.some(mayBeDeep);
    const body = (inner: Writer): Code => new Orderer(inner, ordering, takesDepth).body(shape, blamed);
    const copy = (): Code => writer.routine(shape, ordering.method, pairParameters(takesDepth), body);
    // A companion's `partialCompare` gives undefined, where this code goes on with 2.
    const reusable = { derive: "Ord", member: "compare", usesState: takesDepth };
    const callee = ordering.isPartial ? copy() : writer.reuse(shape, reusable, copy);
    const order = pairCall(callee, takesDepth, left, right, this.depth);
    if (!mayHaveMethod) return order;
    const byEquals = hasDerivedEquals(writer, shape.type) ? [] : [js`$compareByEquals(${left}, ${right})`];
    return js`(${js.join([this.helper(js`$compareByMethod`, left, right), ...byEquals, order], " ?? ")})`;
  }

  private body(shape: Shape, blamed: Blamed): Code {
    const { writer } = this;
    const plan = new OrderPlanner(writer, this.ordering).body(shape, blamed);
    const hasTags = plan.by === "variants" && shape.variants.length > 1;
    const tags = hasTags ? tagOrder(writer, shape, tagCode(shape), tagCode(shape, OTHER)) : NOTHING;
    // A newtype is the same object as its field, whose own guard would take it for a cycle.
    const guardOf = (variant: Variant): Code =>
      variant.form !== "newtype" && mayBeDeep(variant) ? pairGuard(0) : NOTHING;
    const statements = bodyCode(writer, plan, {
      value: (each) => js`return ${this.values(each, VALUE, OTHER)};`,
      variant: (each) => js`${guardOf(each.variant)}return ${this.variant(each)};`,
    });
    return js`${tags}${statements}`;
  }

  private items({ container, item }: PlanBy<"items">, left: Code, right: Code): Code {
    const takesDepth = mayCycle(container);
    // A cycle that passes through an object is ended there.
    const guard = takesDepth && leavesOf(container.item).some(isContainer) ? pairGuard(0) : NOTHING;
    const body = (writer: Writer): Code => js`${guard}const length = Math.min(value.length, other.length);
      for (let index = 0; index < length; index++) {
        const order = ${new Orderer(writer, this.ordering, takesDepth).values(item, js`value[index]`, js`other[index]`)};
        if (order) return order;
      }
      return value.length === other.length ? 0 : value.length < other.length ? -1 : 1;`;
    const name = this.writer.routine(container, `compare ${this.ordering.derive}`, pairParameters(takesDepth), body);
    return pairCall(name, takesDepth, left, right, this.depth);
  }
}

export function compareMember(context: DeriveContext, invocation: Invocation): Member {
  const { input, span } = invocation;
  const ordering = invocation.derive === "Ord" ? TOTAL : PARTIAL;
  // The fields of an imported parent go in their order. A parent that is no declaration is left to run time.
  const hasImportedParent = ancestry(invocation.shape.type).some((each) => each.kind === "unknown" && each.import);
  const shape = hasImportedParent ? context.types.shapeOf(resolved(invocation.shape.type), span) : invocation.shape;
  refuseWrittenEquals(context, invocation, ordering.method);
  const orderIn = (writer: Writer): Code => {
    const planner = new OrderPlanner(writer, ordering, writer.position.insideClass);
    const orderer = new Orderer(writer, ordering);
    const blamed = { shape, span };
    if (input?.site.kind === "class") return orderer.variant(planner.variant(shape, bodyOf(shape), blamed));
    if (shape.kind === "record" && bodyOf(shape).class)
      return orderer.values(planner.value(shape.type, blamed), VALUE, OTHER);
    return orderer.values({ by: "shape", shape, blamed, mayHaveMethod: false }, VALUE, OTHER);
  };
  const body = (writer: Writer): Code =>
    ordering.isPartial ? js`return $partialOrder(${orderIn(writer)});` : js`return ${orderIn(writer)};`;
  return { name: ordering.method, parameters: ["value", "other"], body };
}
