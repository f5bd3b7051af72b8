import { js, NOTHING, TRUE, type Code } from "../../code";
import {
  allOf,
  anyOf,
  classCode,
  cyclesOf,
  fieldCode,
  groupInherited,
  inheritedRoutine,
  isGroup,
  keysCode,
  lambda,
  returning,
  tagCode,
} from "../../emit/code";
import type { Cycles, DeriveContext, InheritedFields, Member, Writer } from "../../emit/code";
import { lists } from "../../syntax";
import { boundFieldsOf, hasPrivateMembers, inheritanceChain, isContainer, leavesOf, primitivesOf } from "../../types";
import type { ClassInfo, Field, Invocation, Shape } from "../../types";
import { countedFields, EQUALITY_DERIVES, EQUALITY_SKIPS, isSkipped } from "../shared/traversal/attributes";
import { addsOnlyData, derivesOnClass } from "../shared/traversal/classes";
import { bodyCode, branchCode, optionsCode, pairCall, pairGuard, pairParameters } from "../shared/traversal/code";
import type { PlanBy, RestPlan, ValuePlan } from "../shared/traversal/plan";
import { EQ, EqualityPlanner, PARTIAL_EQ, type EqualityPlan } from "./plan";

const [VALUE, OTHER, LEFT, RIGHT] = [js`value`, js`other`, js`left`, js`right`];

/** Writes the comparisons in one function. Under Eq, which is `total`, NaN equals NaN. */
class Comparer {
  private readonly derive: string;
  private readonly cycles: Cycles;

  constructor(
    private readonly writer: Writer,
    private readonly total: boolean,
    /** How deep the comparison is, if the function keeps count. */
    private readonly depth?: Code,
  ) {
    this.derive = total ? "Eq" : "PartialEq";
    this.cycles = cyclesOf(writer, this.derive);
  }

  body(shape: Shape): Code {
    const { writer } = this;
    const plan = new EqualityPlanner(writer, this.total ? EQ : PARTIAL_EQ, writer.position.insideClass).body(shape);
    const statements = bodyCode(writer, plan, {
      value: (each) => js`return ${this.values(each, VALUE, OTHER)};`,
      variant: (each) => this.guardedVariant(each),
      unknownVariant: js`return value === other;`,
    });
    if (plan.by !== "variants" || shape.kind !== "union") return statements;
    return js`if (${tagCode(shape)} !== ${tagCode(shape, OTHER)}) return false;\n${statements}`;
  }

  /** For another function, which has a `depth` parameter or has none. */
  private within(writer: Writer, takesDepth: boolean): Comparer {
    return new Comparer(writer, this.total, takesDepth ? js`depth` : undefined);
  }

  private guardedVariant(plan: EqualityPlan): Code {
    const { shape, variant } = plan;
    if (isSkipped(variant, EQUALITY_SKIPS)) return js`return true;`;
    const needsGuard =
      this.cycles.mayHoldCycle(shape.type) &&
      this.cycles.mayHoldItself(variant, countedFields(variant, EQUALITY_SKIPS));
    if (!needsGuard) return js`return ${this.variant(plan)};`;
    if (!plan.isMethod) return js`${pairGuard(true)}return ${this.variant(plan)};`;
    // A method has no `depth` parameter: it counts in the shared state.
    const test = new Comparer(this.writer, this.total, js`$pairs.depth`).variant(plan);
    return js`if (!$enterPair(value, other)) return true;\ntry { return ${test}; } finally { $leavePair(); }`;
  }

  private variant(plan: EqualityPlan): Code {
    const { shape, variant, isMethod, rest, parent } = plan;
    if (plan.usesMethod) return js`value.equals(other)`;
    const tests = this.fields(plan, groupInherited(this.writer, shape, variant, [...plan.fields.keys()]));
    if (variant.class) tests.unshift(js`value.constructor === other.constructor`);
    if (rest) tests.push(this.rest(plan, rest));
    if (parent === "private") tests.push(isMethod ? js`super.equals(other)` : js`value.equals(other)`);
    if (parent === "unread" && isMethod) tests.push(js`(super.equals?.(other) ?? true)`);
    return allOf(tests);
  }

  private fields(plan: EqualityPlan, parts: readonly (Field | InheritedFields)[]): Code[] {
    const { variant } = plan;
    const bound = variant.class ? inheritanceChain(variant.class).flatMap(boundFieldsOf) : [];
    const isCheap = (part: Field | InheritedFields): boolean => !isGroup(part) && primitivesOf(part.type) !== undefined;
    return [...parts.filter(isCheap), ...parts.filter((part) => !isCheap(part))].map((part) => {
      if (isGroup(part)) return this.inherited(plan, part);
      const left = fieldCode(this.writer, variant, part);
      const right = fieldCode(this.writer, variant, part, OTHER);
      const test = this.values(plan.fields.get(part)!, left, right);
      // Each instance has its own copy of a function that is bound to it.
      return bound.some(({ name }) => name === part.name) ? anyOf([js`$isSameCode(${left}, ${right})`, test]) : test;
    });
  }

  private inherited(plan: EqualityPlan, fields: InheritedFields): Code {
    const takesDepth = fields.some(({ type }) => this.cycles.mayHoldCycle(type));
    const body = (writer: Writer): Code => js`return ${allOf(this.within(writer, takesDepth).fields(plan, fields))};`;
    const name = inheritedRoutine(this.writer, fields, `equals ${this.total}`, pairParameters(takesDepth), body);
    return pairCall(name, takesDepth, VALUE, OTHER, this.depth);
  }

  private rest({ shape, variant, isMethod }: EqualityPlan, rest: RestPlan): Code {
    const { writer, total } = this;
    const declared = keysCode(writer, shape, variant, rest.declared);
    const own = rest.isAdded && classCode(writer, variant.class!);
    const test =
      own && addsOnlyData(writer, shape, variant.class!)
        ? js`$equalAdded(value, other, ${total}, ${declared})`
        : js`$equalRest(value, other, ${total}, ${this.restOptions(variant.class, rest, declared)})`;
    if (!own) return test;
    // A subclass with an `equals` of its own is calling this one for the parent's fields alone.
    const isOverridden = isMethod ? [js`value.equals !== ${own}.prototype.equals`] : [];
    return anyOf([js`value.constructor === ${own}`, ...isOverridden, test]);
  }

  private restOptions(info: ClassInfo | undefined, { other, item, key }: RestPlan, declared: Code): Code {
    // Its `#private` fields are all skipped or bound functions, or it would have been refused.
    const isUncompared = (each: ClassInfo): boolean =>
      hasPrivateMembers(each) && !derivesOnClass(this.writer, each, EQUALITY_DERIVES);
    const unlessDefault = (plan: ValuePlan | undefined): Code | undefined =>
      plan && plan.by !== "primitive" && plan.by !== "runTime" ? this.callback(plan) : undefined;
    return optionsCode({
      declared,
      isPrivateKnown: info && inheritanceChain(info).some(isUncompared) && TRUE,
      rest: unlessDefault(other),
      item: unlessDefault(item),
      key: unlessDefault(key),
    })!;
  }

  private callback(plan: ValuePlan): Code {
    return lambda([LEFT, RIGHT], this.values(plan, LEFT, RIGHT));
  }

  private values(plan: ValuePlan, left: Code, right: Code): Code {
    const { writer, total } = this;
    const atRunTime = (): Code => js`$equal(${left}, ${right}${total ? js`, true` : NOTHING})`;
    const numbers = (one: Code, other: Code): Code => (total ? js`$same(${one}, ${other})` : js`${one} === ${other}`);
    switch (plan.by) {
      case "primitive":
        return plan.kinds.has("number") ? numbers(left, right) : js`${left} === ${right}`;
      case "identity":
        return js`${left} === ${right}`;
      case "owner":
        return js`(${writer.names.expression(plan.owner)}.equals?.(${left}, ${right}) ?? ${atRunTime()})`;
      case "method":
        return js`${left}.equals(${right})`;
      case "shape": {
        const call = this.shape(plan.shape, left, right);
        return plan.mayHaveMethod ? js`($viaOwn(${left}, "equals", ${right}) ?? ${call})` : call;
      }
      case "items":
        return this.items(plan, left, right);
      case "builtIn":
        return plan.builtIn.equals!(left, right, numbers);
      case "nullable":
        return js`(${left} == null || ${right} == null ? ${left} === ${right} : ${this.values(plan.present, left, right)})`;
      case "members": {
        const rankOf = (value: Code): Code => branchCode(writer, plan, value, (_, rank) => js`${rank}`);
        const within = branchCode(writer, plan, left, (member) => js`(${this.values(member, left, right)})`);
        return allOf([js`${rankOf(left)} === ${rankOf(right)}`, within]);
      }
      case "runTime":
        return atRunTime();
    }
  }

  private shape(shape: Shape, left: Code, right: Code): Code {
    const { writer, derive, total } = this;
    const usesState = this.cycles.mayHoldCycle(shape.type);
    const reusable = { derive, unless: total ? undefined : "Eq", member: "equals", usesState };
    const compare = writer.reuse(shape, reusable, () => writer.shared(shape, comparison(shape, total, usesState)));
    return pairCall(compare, usesState, left, right, this.depth);
  }

  private items(plan: PlanBy<"items">, left: Code, right: Code): Code {
    const { container } = plan;
    const takesDepth = this.cycles.mayHoldCycle(container);
    // A cycle that passes through an object is ended there.
    const held = [
      ...leavesOf(container.item).filter(isContainer),
      ...(container.kind === "map" ? [container.key] : []),
    ];
    const needsGuard = held.some((type) => this.cycles.mayHoldCycle(type));
    const hasOwnFunction = container.kind === "array" || needsGuard || (takesDepth && !this.depth);
    if (!hasOwnFunction) return this.entries(plan, left, right);
    const body = (writer: Writer): Code => {
      const inner = this.within(writer, takesDepth);
      const statements =
        container.kind === "array" ? inner.elements(plan.item) : js`return ${inner.entries(plan, VALUE, OTHER)};`;
      return needsGuard ? js`${pairGuard(true)}${statements}` : statements;
    };
    const name = this.writer.routine(container, `equals ${this.total}`, pairParameters(takesDepth), body);
    return pairCall(name, takesDepth, left, right, this.depth);
  }

  private elements(item: ValuePlan): Code {
    const isStrict = item.by === "primitive" && !(this.total && item.kinds.has("number"));
    const differs = isStrict
      ? js`value[index] !== other[index]`
      : js`!(${this.values(item, js`value[index]`, js`other[index]`)})`;
    return js`if (value.length !== other.length) return false;
      for (let index = 0; index < value.length; index++) if (${differs}) return false;
      return true;`;
  }

  /** Compares two records, sets or maps. */
  private entries({ container, item, key }: PlanBy<"items">, left: Code, right: Code): Code {
    const pair = js`${left}, ${right}`;
    if (container.kind === "set" && item.by === "primitive") return js`$equalSets(${pair})`;
    const items = this.callback(item);
    if (key?.by === "primitive") return js`$equalMaps(${pair}, ${items})`;
    if (key) return js`$equalEntries(${pair}, ${this.callback(key)}, ${items})`;
    if (container.kind !== "record") return js`$equalEntries(${pair}, ${items})`;
    const hasSymbols = primitivesOf(container.key)?.has("symbol");
    return hasSymbols
      ? js`$equalRest(${pair}, ${this.total}, { rest: ${items} })`
      : js`$equalRecords(${pair}, ${items})`;
  }
}

function comparison(shape: Shape, total: boolean, takesDepth: boolean): Member {
  const body = (writer: Writer): Code => new Comparer(writer, total, takesDepth ? js`depth` : undefined).body(shape);
  return { name: "equals", key: `equals ${total}`, parameters: pairParameters(takesDepth), body };
}

export function equalsMember(context: DeriveContext, { derive, shape, input }: Invocation): Member {
  const total = input ? lists(input.site, "Eq") : derive === "Eq";
  const cycles = cyclesOf(context, total ? "Eq" : "PartialEq");
  const takesDepth = input?.site.kind !== "class" && cycles.mayHoldCycle(shape.type);
  const member = comparison(shape, total, takesDepth);
  if (!takesDepth) return member;
  const start = (writer: Writer): Code => pairCall(writer.shared(shape, member), true, VALUE, OTHER, undefined);
  return returning("equals", ["value", "other"], start);
}
