import type * as t from "@babel/types";
import { builtInNamed } from "../../../built-ins";
import { remember, unique } from "../../../collections";
import type { DeriveContext } from "../../../emit/code/context";
import { planBranches, type Branch } from "../../../emit/code/dispatch";
import { sourceOf } from "../../../emit/code/shared-variants";
import { instanceRestOf } from "../../../emit/code/subclasses";
import type { Span } from "../../../source";
import {
  fieldsOf,
  functionFieldsOf,
  isContainer,
  loosened,
  overlapsStructurally,
  primitivesOf,
  strategyOf,
  strategyOfUntagged,
  unfold,
  withExtras,
  type Field,
  type Shape,
  type TraversalStrategy,
  type Type,
  type Variant,
} from "../../../types";
import { hasAttribute, isSkipped } from "./attributes";
import { refusePrivate, shapeOfClass } from "./classes";
import {
  AT_RUN_TIME,
  orAbsent,
  type Blamed,
  type BodyPlan,
  type Case,
  type PlanBy,
  type RestPlan,
  type ValuePlan,
  type VariantPlan,
} from "./plan";
import { withSiblingKeys } from "./sibling-keys";

/** What a planner needs to know of its derive. */
export interface Traversal {
  derive: string;
  /** The derives whose companions and methods do this one's work. */
  derives: readonly string[];
  /** The methods by which an instance may decide the result itself. The first is the derive's own. */
  methods: readonly [string, ...string[]];
  /** The attributes whose `skip` it obeys. */
  skips: readonly string[];
  /** The function of a built-in's descriptor that does its work. */
  operation: "equals" | "clone" | "compare" | "hash";
}

const methodAnswers = (): Map<Traversal, Map<Shape, boolean>> => new Map();

/** Checks the types in one function and plans it. `V` is what the derive needs to know of a variant. */
export abstract class Planner<V extends VariantPlan> {
  constructor(
    protected readonly context: DeriveContext,
    protected readonly traversal: Traversal,
    /** The class that the function is a method of. */
    private readonly insideClass?: t.Class,
  ) {}

  abstract variant(shape: Shape, variant: Variant, blamed: Blamed): V;

  /** The plan for a class that does the derive's work itself. */
  protected abstract byMethod(type: Type): PlanBy<"method"> | undefined;

  /** May refuse a union whose members no test tells apart, and which is otherwise left to run time. */
  protected checkIndistinct?(union: Type, blamed: Blamed): void;

  body(shape: Shape, blamed: Blamed = { shape, span: shape.span }): BodyPlan<V> {
    const inner = unfold(shape.type);
    if ((shape.kind !== "record" && primitivesOf(inner)) || withExtras(inner)) return this.value(inner, blamed);
    if (shape.kind === "untagged") return this.byStrategy(strategyOfUntagged(shape), shape.type, blamed);
    const variants = shape.variants.filter(({ isAlias }) => !isAlias);
    const cases = this.context.problems.each(variants, (variant): Case<V> => {
      const owner = this.ownerOf(shape, variant);
      if (owner) return { variant, owner: { by: "shape", shape: owner, blamed, mayHaveMethod: false } };
      return { variant, plan: this.variant(shape, variant, blamed) };
    });
    return { by: "variants", shape, cases };
  }

  value(declared: Type, blamed: Blamed): ValuePlan {
    const type = this.read(declared, blamed.span);
    const { types } = this.context;
    return this.byMethod(type) ?? this.byStrategy(strategyOf(types, type, this.traversal, blamed.span), type, blamed);
  }

  shape(shape: Shape, blamed: Blamed): PlanBy<"shape"> {
    const answers = remember(this.context.types.cached(methodAnswers), this.traversal, () => new Map());
    return { by: "shape", shape, blamed, mayHaveMethod: remember(answers, shape, () => this.mayHaveMethod(shape)) };
  }

  /** The type, with as much read from other files as the derive needs. */
  protected read(declared: Type, span: Span): Type {
    return this.context.types.follow(declared, this.traversal.derive, span);
  }

  protected byStrategy(strategy: TraversalStrategy, type: Type, blamed: Blamed): ValuePlan {
    switch (strategy.by) {
      case "primitive":
        return { by: "primitive", type, kinds: strategy.kinds };
      case "identity":
      case "owner":
        return strategy;
      case "shape":
        return this.shape(strategy.shape, blamed);
      case "items": {
        const { container } = strategy;
        const item = this.value(container.item, blamed);
        const key = container.kind === "map" ? this.value(container.key, blamed) : undefined;
        return { by: "items", container, item, key };
      }
      case "builtIn": {
        const builtIn = builtInNamed(strategy.name)!;
        return builtIn[this.traversal.operation] ? { by: "builtIn", builtIn } : AT_RUN_TIME;
      }
      case "members":
        if (strategy.nullable) return orAbsent(this.value(strategy.nullable, blamed));
        return this.members(strategy.union, strategy.parts, blamed);
      default:
        return AT_RUN_TIME;
    }
  }

  /** Where one member may pass for another, run time is the safer judge, unless it would miss an attribute. */
  protected members(union: Type, parts: Type[], blamed: Blamed): ValuePlan {
    const isAtRisk = (part: Type): boolean =>
      loosened(part) !== part && parts.some((other) => other !== part && overlapsStructurally(other));
    if (parts.some(isAtRisk) && !this.hasAttribute(union)) return AT_RUN_TIME;
    const branches = planBranches(this.context, parts);
    if (branches) return this.branches(union, branches, blamed);
    this.checkIndistinct?.(union, blamed);
    return AT_RUN_TIME;
  }

  protected branches(union: Type, found: Branch<Type>[], blamed: Blamed, rankOf?: (choice: Type) => number): ValuePlan {
    const branches = found.map(({ test, choice }, index) => {
      return { test, rank: rankOf?.(choice) ?? index, plan: this.value(this.memberType(choice, union), blamed) };
    });
    return { by: "members", union, branches };
  }

  protected memberType(part: Type, union: Type): Type {
    return withSiblingKeys(this.context.types, part, union);
  }

  /** Whether the derive obeys an attribute anywhere in a type, so that run time alone would get it wrong. */
  protected hasAttribute(type: Type): boolean {
    return hasAttribute(this.context, type, this.traversal.skips);
  }

  protected isSkipped(owner: Variant | Field): boolean {
    return isSkipped(owner, this.traversal.skips);
  }

  protected isMethodOf(variant: Variant): boolean {
    return variant.class !== undefined && variant.class.node === this.insideClass;
  }

  /** Whether a value may be of a class that the shape does not name, and which may have one of the methods. */
  protected mayHaveMethod(shape: Shape): boolean {
    // A method such as `clone(deep)` only shares the name, and must not be called.
    const hasNamesake = ({ class: info }: Variant): boolean =>
      this.traversal.methods.some((name) => info?.methods.includes(name) && !info.usableMethods.includes(name));
    if (shape.kind === "untagged" || shape.variants.some(hasNamesake)) return false;
    return shape.variants.some((variant) => instanceRestOf(this.context, shape, variant));
  }

  /** The named member of a union that holds all the values of a variant, if its function can stand for the variant. */
  protected ownerOf(shape: Shape, variant: Variant): Shape | undefined {
    const { types } = this.context;
    const owner = variant.fields.length > 0 && !this.isSkipped(variant) && sourceOf(shape, variant)?.owner;
    // The values of an error companion are more than their fields.
    if (!owner || types.errorInputOf(shape.type)) return undefined;
    const strategy = strategyOf(types, owner, this.traversal, shape.span);
    if (strategy.by !== "shape") return undefined;
    return strategy.shape.kind === "record" || strategy.shape.tagField === shape.tagField ? strategy.shape : undefined;
  }

  /** Plans some fields of a variant, and unless the variant is skipped, whatever else it holds. */
  protected parts(shape: Shape, variant: Variant, fields: readonly Field[], blamed: Blamed): VariantPlan {
    const isMethod = this.isMethodOf(variant);
    const plans = this.context.problems.each(fields, (field): [Field, ValuePlan] => {
      if (field.access === "private" && !isMethod) refusePrivate(field, variant.class!);
      return [field, this.field(field, field.access === "self" ? blamed : { shape, field, span: field.span })];
    });
    const rest = this.isSkipped(variant) ? undefined : this.rest(shape, variant, blamed);
    return { shape, variant, isMethod, fields: new Map(plans), rest };
  }

  protected field(field: Field, blamed: Blamed): ValuePlan {
    return this.value(field.type, blamed);
  }

  protected rest(
    shape: Shape,
    variant: Variant,
    blamed: Blamed,
    planOf = (type: Type): ValuePlan => this.value(type, blamed),
  ): RestPlan | undefined {
    const rest = instanceRestOf(this.context, shape, variant);
    if (!rest) return undefined;
    const builtIn = rest.builtIn && unfold(rest.builtIn);
    return {
      declared: unique([...rest.declared, ...this.ignoredKeys(shape, variant)]),
      isAdded: rest.isAdded ?? false,
      other: planOf(rest.item),
      builtIn,
      item: builtIn && isContainer(builtIn) ? planOf(builtIn.item) : undefined,
      key: builtIn?.kind === "map" ? planOf(builtIn.key) : undefined,
    };
  }

  /** The keys that are left out of the rest, though they are not fields of the variant either. */
  protected ignoredKeys({ type }: Shape, { class: info }: Variant): string[] {
    const { context } = this;
    // A derived error's message and cause are made from its fields, so they would undo what an attribute says of those.
    const hidesFields = context.types.isDerivedError(type) && hasAttribute(context, type, ["eq", "partial_eq"]);
    const derived = hidesFields ? ["message", "cause"] : [];
    if (!info) return derived;
    const added = context.types.classes.descendantsOf(info).flatMap((each) => fieldsOf(shapeOfClass(context, each)));
    const skipped = added.filter((field) => this.isSkipped(field)).map(({ name }) => name);
    return [...functionFieldsOf(info), ...skipped, ...derived];
  }
}
