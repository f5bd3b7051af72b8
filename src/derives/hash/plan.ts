import { fail, messages } from "../../diagnostics";
import type { Span } from "../../source";
import { bodyOf, describe, unfold, UNKNOWN, type Field, type Shape, type Type, type Variant } from "../../types";
import { countedFields, EQUALITY_SKIPS } from "../shared/traversal/attributes";
import { derivesOnClass, hasWritten, hasWrittenEquals } from "../shared/traversal/classes";
import type { Blamed, PlanBy, ValuePlan, VariantPlan } from "../shared/traversal/plan";
import { Planner, type Traversal } from "../shared/traversal/planner";
import { hashedSide } from "./hashed-side";

export const HASHING: Traversal = {
  derive: "Hash",
  derives: ["Hash"],
  methods: ["hash", "equals"],
  skips: ["hash", ...EQUALITY_SKIPS],
  operation: "hash",
};

export interface HashPlan extends VariantPlan {
  /** A parent has `#private` fields, which only its own method can hash. */
  needsParent: boolean;
}

export class HashPlanner extends Planner<HashPlan> {
  /** The plan for a companion's `hash`. */
  companion(shape: Shape): ValuePlan {
    const blamed = { shape, span: shape.span };
    const isInstance = shape.kind === "record" && bodyOf(shape).class;
    return isInstance || hashedSide(this.context.types, shape.type) !== shape.type
      ? this.value(shape.type, blamed)
      : this.shape(shape, blamed);
  }

  variant(shape: Shape, variant: Variant, blamed: Blamed): HashPlan {
    const isMethod = this.isMethodOf(variant);
    // Equal values hash alike without the private fields too, so those that cannot be read are no error.
    const fields = countedFields(variant, HASHING.skips).filter(({ access }) => isMethod || access !== "private");
    const parents = isMethod ? this.parentsWithPrivate(variant.class!) : [];
    const needsParent = parents.some(({ parent }) => derivesOnClass(this.context, parent, ["Hash"]));
    return { ...this.parts(shape, variant, fields, blamed), needsParent };
  }

  /** The plan for a rest element is that for each of its items. */
  protected override field(field: Field, blamed: Blamed): ValuePlan {
    if (field.access !== "rest") return super.field(field, blamed);
    const items = unfold(field.declared);
    return this.value(items.kind === "array" ? items.item : UNKNOWN, blamed);
  }

  /** What Eq would skip in another file must be seen here too. */
  protected override read(declared: Type, span: Span): Type {
    const { types } = this.context;
    return hashedSide(types, super.read(types.follow(declared, "Eq", span), span));
  }

  protected override byMethod(type: Type): PlanBy<"method"> | undefined {
    if (hasWrittenEquals(this.context, type)) return { by: "method", type, name: "equals", isWritten: true };
    const isDerived = this.context.types.inherited(type, ["Hash"]) && !this.hasWrittenHash(type);
    return isDerived ? { by: "method", type, name: "hash", isWritten: false } : undefined;
  }

  protected override mayHaveMethod(shape: Shape): boolean {
    return super.mayHaveMethod(shape) || this.hasWrittenHash(shape.type);
  }

  /** Counting the keys of the other members too would change hashes that users have stored. */
  protected override memberType(part: Type): Type {
    return part;
  }

  protected override checkUnplanned(union: Type, { span }: Blamed): void {
    if (union.kind === "union" && this.hasAttribute(union))
      fail(span, messages.indistinctMembers(describe(union), "Hash"));
  }

  private hasWrittenHash(type: Type): boolean {
    return hasWritten(this.context, type, "hash", ["Hash"]);
  }
}
