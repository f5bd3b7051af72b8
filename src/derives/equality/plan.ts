import { fail, messages } from "../../diagnostics";
import { snakeCase } from "../../names";
import { describe, hasUnreadParent, reaches, type ClassInfo, type Shape, type Type, type Variant } from "../../types";
import { countedFields, declaresAttribute, EQUALITY_DERIVES, EQUALITY_SKIPS } from "../shared/traversal/attributes";
import { derivesOnClass, refusePrivate } from "../shared/traversal/classes";
import type { Blamed, VariantPlan } from "../shared/traversal/plan";
import { Planner, type Traversal } from "../shared/traversal/planner";

export const EQ: Traversal = {
  derive: "Eq",
  derives: EQUALITY_DERIVES,
  methods: ["equals"],
  skips: EQUALITY_SKIPS,
  operation: "equals",
};
export const PARTIAL_EQ: Traversal = { ...EQ, derive: "PartialEq" };

export interface EqualityPlan extends VariantPlan {
  /** The instance's own `equals` does all the work, so there are no fields. */
  usesMethod?: boolean;
  /** A parent has `#private` fields that only it can compare, or was not read and may have. */
  parent?: "private" | "unread";
}

export class EqualityPlanner extends Planner<EqualityPlan> {
  variant(shape: Shape, variant: Variant, blamed: Blamed): EqualityPlan {
    const info = this.isSkipped(variant) ? undefined : variant.class;
    if (info && !this.isMethodOf(variant) && this.needsMethod(shape, variant, info))
      return { shape, variant, isMethod: false, fields: new Map(), usesMethod: true };
    const plan = this.parts(shape, variant, countedFields(variant, EQUALITY_SKIPS), blamed);
    return info ? { ...plan, parent: this.parent(info) } : plan;
  }

  protected override checkUnplanned(union: Type, { span }: Blamed): void {
    if (union.kind !== "union") return;
    const derive = EQUALITY_DERIVES.find((name) =>
      reaches(union, (type) => declaresAttribute(this.context, type, [snakeCase(name)])),
    );
    if (derive) fail(span, messages.indistinctMembers(describe(union), derive));
  }

  private needsMethod(shape: Shape, variant: Variant, info: ClassInfo): boolean {
    const hasPrivate = countedFields(variant, EQUALITY_SKIPS).some(({ access }) => access === "private");
    if (hasPrivate && this.byMethod(shape.type)) return true;
    // Only the method can ask a parent that was not read, and a subclass may have overridden it.
    return derivesOnClass(this.context, info, hasUnreadParent(info) ? EQUALITY_DERIVES : [this.traversal.derive]);
  }

  private parent(info: ClassInfo): EqualityPlan["parent"] {
    const [nearest] = this.parentsWithPrivate(info);
    if (!nearest) return hasUnreadParent(info) ? "unread" : undefined;
    const { parent, field } = nearest;
    const hasEquals = derivesOnClass(this.context, parent, EQUALITY_DERIVES) || parent.usableMethods.includes("equals");
    return hasEquals ? "private" : refusePrivate(field, parent);
  }
}
