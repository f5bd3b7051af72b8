import { builtInOf } from "../../built-ins";
import { cyclesOf } from "../../emit/code";
import { boundFieldsOf, classesOf, inheritanceChain, reaches, restOf, unfold } from "../../types";
import type { ClassInfo, Field, Shape, Type, Variant } from "../../types";
import { derivesOnClass, privateFieldsOf, refusePrivate } from "../shared/traversal/classes";
import { AT_RUN_TIME, type Blamed, type ValuePlan, type VariantPlan } from "../shared/traversal/plan";
import { Planner, type Traversal } from "../shared/traversal/planner";
import { constructionOf, type Construction } from "./construction";

export const CLONING: Traversal = {
  derive: "Clone",
  derives: ["Clone"],
  methods: ["clone"],
  skips: [],
  operation: "clone",
};

/** The plan of a field is for its declared type, without the `undefined` of an optional one. */
export interface CopyPlan extends VariantPlan {
  /** `literal` is a new object or array, and `method` is the instance's own `clone`. */
  by: "literal" | "method" | Construction;
  /** The type holds `unknown`. The typings then promise the argument's own type back, so the whole value is copied. */
  isGeneric: boolean;
}

/** Whether a value is its own copy, since it cannot change or cannot be copied. */
export function isShared(plan: ValuePlan): boolean {
  if (plan.by === "nullable") return isShared(plan.present);
  if (plan.by === "members") return plan.branches.every((branch) => isShared(branch.plan));
  return plan.by === "primitive" || plan.by === "identity";
}

const holdsUnknown = (): WeakMap<Type, boolean> => new WeakMap();

export class ClonePlanner extends Planner<CopyPlan> {
  variant(shape: Shape, variant: Variant, blamed: Blamed): CopyPlan {
    const isMethod = this.isMethodOf(variant);
    const isGeneric = variant.form === "object" && !variant.class && this.isGeneric(shape);
    const by = variant.class
      ? this.instance(shape, variant, variant.class)
      : this.plainValue(shape, variant, isGeneric);
    if (by === "method") return { shape, variant, isMethod, fields: new Map(), by, isGeneric };
    const planOf = (type: Type, { span }: Variant | Field = variant): ValuePlan =>
      isGeneric && !this.needsDeclaration(this.read(type, span)) ? AT_RUN_TIME : this.value(type, { shape, span });
    const fields = this.context.problems.each(variant.fields, (field): [Field, ValuePlan] => {
      if (by === "constructor" && field.access === "private" && !isMethod) refusePrivate(field, variant.class!);
      return [field, planOf(field.declared, field)];
    });
    const rest = this.rest(shape, variant, blamed, planOf);
    return { shape, variant, isMethod, fields: new Map(fields), rest, by, isGeneric };
  }

  protected override byType(type: Type, blamed: Blamed): ValuePlan {
    return builtInOf(unfold(type))?.isImmutable ? { by: "identity" } : super.byType(type, blamed);
  }

  /** A generic union is copied whole, also in the variants that hold no `unknown`. */
  protected override ownerOf(shape: Shape, variant: Variant): Shape | undefined {
    return shape.kind === "union" && this.isGeneric(shape) ? undefined : super.ownerOf(shape, variant);
  }

  protected override ignoredKeys(): string[] {
    return [];
  }

  private plainValue(shape: Shape, variant: Variant, isGeneric: boolean): CopyPlan["by"] {
    const isError = this.context.types.errorCompanionOf(shape.type) !== undefined;
    return isGeneric || isError || restOf(shape, variant) ? "object" : "literal";
  }

  private instance(shape: Shape, variant: Variant, info: ClassInfo): CopyPlan["by"] {
    const { context } = this;
    const needsMethod = privateFieldsOf(context, info).length > 0 && this.byMethod(shape.type);
    // A derived method is as good as this function, and a subclass may have a better one.
    if (!this.isMethodOf(variant) && (needsMethod || derivesOnClass(context, info, CLONING.derives))) return "method";
    const construction = constructionOf(context, shape, variant);
    // Unless they are arguments, each class must hand its own private fields to the copy.
    for (const each of construction === "constructor" ? [] : inheritanceChain(info)) {
      const [field] = privateFieldsOf(context, each);
      if (field && !derivesOnClass(context, each, CLONING.derives)) refusePrivate(field, each);
    }
    return construction;
  }

  private isGeneric({ type }: Shape): boolean {
    const isUnknown = (each: Type): boolean => each.kind === "unknown" && !each.problem && !each.untyped;
    const { context } = this;
    return (
      cyclesOf(context, "Clone").mayHoldCycle(type) && reaches(type, isUnknown, context.types.cached(holdsUnknown))
    );
  }

  /** Whether a copy made at run time would miss a `@with`, or leave a function bound to the original. */
  private needsDeclaration(type: Type): boolean {
    const binds = (each: Type): boolean => each.kind === "object" && classesOf(each).flatMap(boundFieldsOf).length > 0;
    return this.hasAttribute(type) || reaches(type, binds);
  }
}
