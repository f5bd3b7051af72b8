import type * as t from "@babel/types";
import { builtInOf } from "../../../built-ins";
import { only, remember, unique } from "../../../collections";
import { instanceRestOf, planBranches, sourceOf, type Branch, type DeriveContext } from "../../../emit/code";
import type { Span } from "../../../source";
import {
  fieldsOf,
  functionFieldsOf,
  inheritanceChain,
  isContainer,
  loosened,
  overlapsStructurally,
  partsOf,
  primitivesOf,
  unfold,
  withExtras,
} from "../../../types";
import type { ClassInfo, Field, Shape, Type, Variant } from "../../../types";
import { EQUALITY_SKIPS, hasAttribute, isSkipped } from "./attributes";
import { privateFieldsOf, refusePrivate, shapeOfClass } from "./classes";
import { AT_RUN_TIME, orAbsent } from "./plan";
import type { Blamed, BodyPlan, Case, PlanBy, RestPlan, ValuePlan, VariantPlan } from "./plan";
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

/** Remembers `mayHaveMethod`, which looks at every variant of a shape. */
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

  /** May refuse a type that is to be handled at run time: an unknown one, or a union that no test tells apart. */
  protected checkUnplanned?(type: Type, blamed: Blamed): void;

  body(shape: Shape, blamed: Blamed = { shape, span: shape.span }): BodyPlan<V> {
    const inner = unfold(shape.type);
    if ((shape.kind !== "record" && primitivesOf(inner)) || withExtras(inner)) return this.value(inner, blamed);
    if (shape.kind === "untagged")
      return inner.kind === "union" ? this.union(inner, blamed) : this.leftToRunTime(shape.type, blamed);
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
    return this.byMethod(type) ?? this.byType(type, blamed);
  }

  shape(shape: Shape, blamed: Blamed): PlanBy<"shape"> {
    const answers = remember(this.context.types.cached(methodAnswers), this.traversal, () => new Map());
    return { by: "shape", shape, blamed, mayHaveMethod: remember(answers, shape, () => this.mayHaveMethod(shape)) };
  }

  /** The type, with as much read from other files as the derive needs. */
  protected read(declared: Type, span: Span): Type {
    return this.context.types.follow(declared, this.traversal.derive, span);
  }

  /** The plan for a class that has written, derived or inherited the derive's method. */
  protected byMethod(type: Type): PlanBy<"method"> | undefined {
    const { derives, methods } = this.traversal;
    const inner = unfold(type);
    if (inner.kind !== "object" || !inner.class) return undefined;
    const hasMethod = inner.class.usableMethods.includes(methods[0]) || this.context.types.inherited(type, derives);
    return hasMethod ? { by: "method", type, name: methods[0], isWritten: false } : undefined;
  }

  protected byType(type: Type, blamed: Blamed): ValuePlan {
    const kinds = primitivesOf(type);
    if (kinds) return { by: "primitive", type, kinds };
    const inner = unfold(type);
    const builtIn = builtInOf(inner);
    if (builtIn?.[this.traversal.operation]) return { by: "builtIn", builtIn };
    if (builtIn || inner.kind === "unknown") return this.leftToRunTime(type, blamed);
    if (inner.kind === "function") return { by: "identity" };
    if (inner.kind === "with") return { by: "owner", owner: inner.owner };
    const object = withExtras(inner);
    if (object) return this.shape(this.context.types.shapeOf(object, blamed.span), blamed);
    if (type.kind === "union") return this.union(type, blamed, true);
    // Like an object, a named collection or union has a function of its own, which is what ends a recursive one.
    if (!isContainer(type)) return this.shape(this.shapeOf(type, blamed.span), blamed);
    const item = this.value(type.item, blamed);
    return { by: "items", container: type, item, key: type.kind === "map" ? this.value(type.key, blamed) : undefined };
  }

  private leftToRunTime(type: Type, blamed: Blamed): ValuePlan {
    this.checkUnplanned?.(type, blamed);
    return AT_RUN_TIME;
  }

  private shapeOf(type: Type, span: Span): Shape {
    const { types } = this.context;
    return types.invocationFor(type, this.traversal.derives)?.shape ?? types.shapeOf(type, span);
  }

  /** A union that is written in place gets a function too, if it `mayBeTagged` and has a tag. */
  private union(union: Type, blamed: Blamed, mayBeTagged = false): ValuePlan {
    const parts = partsOf(union, (part) => part.kind === "named");
    const kinds = parts.flatMap((part) => [...(primitivesOf(part) ?? [])]);
    const isNullable = kinds.length > 0 && kinds.every((kind) => kind === "nullish");
    const present = isNullable && only(parts.filter((part) => !primitivesOf(part)));
    if (present) return orAbsent(this.value(present, blamed));
    const shape = mayBeTagged ? this.shapeOf(union, blamed.span) : undefined;
    const isTagged = shape?.kind === "union" && shape.variants.filter(({ form }) => form !== "literal").length > 1;
    return isTagged ? this.shape(shape, blamed) : this.members(union, parts, blamed);
  }

  /**
   * In `Point | Record<string, number>`, a record may pass the test for a `Point` and hold more. Such a union is left to
   * run time, unless that would miss an attribute.
   */
  protected members(union: Type, parts: Type[], blamed: Blamed): ValuePlan {
    const isAtRisk = (part: Type): boolean =>
      loosened(part) !== part && parts.some((other) => other !== part && overlapsStructurally(other));
    if (parts.some(isAtRisk) && !this.hasAttribute(union)) return AT_RUN_TIME;
    const branches = planBranches(this.context, parts);
    return branches ? this.branches(union, branches, blamed) : this.leftToRunTime(union, blamed);
  }

  protected branches(union: Type, found: Branch<Type>[], blamed: Blamed, rankOf?: (choice: Type) => number): ValuePlan {
    const branches = found.map(({ test, choice }, index) => {
      return { test, rank: rankOf?.(choice) ?? index, plan: this.value(this.memberType(choice, union), blamed) };
    });
    return { by: "members", union, branches };
  }

  /** The type that a member of a union is taken apart as. */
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

  /** The parents that have a `#private` field which counts, nearest first. */
  protected parentsWithPrivate(info: ClassInfo): { parent: ClassInfo; field: Field }[] {
    return inheritanceChain(info)
      .slice(1)
      .flatMap((parent) => {
        const field = privateFieldsOf(this.context, parent).find((each) => !this.isSkipped(each));
        return field ? { parent, field } : [];
      });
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
    const owner =
      variant.fields.length > 0 && !this.isSkipped(variant) && sourceOf(this.context, shape, variant)?.owner;
    // The values of an error companion are more than their fields.
    if (!owner || types.errorInputOf(shape.type)) return undefined;
    const own = this.shapeOf(owner, shape.span);
    return own.kind === "record" || own.tagField === shape.tagField ? own : undefined;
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
    const hidesFields = context.types.isDerivedError(type) && hasAttribute(context, type, EQUALITY_SKIPS);
    const derived = hidesFields ? ["message", "cause"] : [];
    if (!info) return derived;
    const added = context.types.classes.descendantsOf(info).flatMap((each) => fieldsOf(shapeOfClass(context, each)));
    const skipped = added.filter((field) => this.isSkipped(field)).map(({ name }) => name);
    return [...functionFieldsOf(info), ...skipped, ...derived];
  }
}
