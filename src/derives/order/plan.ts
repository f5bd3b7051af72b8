import type * as t from "@babel/types";
import { only } from "../../collections";
import { fail, messages } from "../../diagnostics";
import { conformsCode, planBranches, type DeriveContext, type Test } from "../../emit/code";
import type { Span } from "../../source";
import {
  bodyOf,
  describe,
  hasUnreadParent,
  isContainer,
  isDeferred,
  isNullish,
  leavesOf,
  loosened,
  namesOf,
  primitivesOf,
  resolved,
  unfold,
} from "../../types";
import type { ClassInfo, Field, Shape, Type, Variant } from "../../types";
import { labelOf, titleOf } from "../shared/requirements";
import { countedFields, EQUALITY_SKIPS } from "../shared/traversal/attributes";
import { hasWritten, hasWrittenEquals, refusePrivate } from "../shared/traversal/classes";
import { AT_RUN_TIME } from "../shared/traversal/plan";
import type { Blamed, PlanBy, RestPlan, ValuePlan, VariantPlan } from "../shared/traversal/plan";
import { Planner, type Traversal } from "../shared/traversal/planner";

/** What differs between Ord and PartialOrd. */
export interface Ordering extends Traversal {
  method: string;
  isPartial: boolean;
}

export const TOTAL: Ordering = {
  derive: "Ord",
  derives: ["Ord"],
  method: "compare",
  methods: ["compare", "partialCompare", "equals"],
  skips: ["ord", ...EQUALITY_SKIPS],
  operation: "compare",
  isPartial: false,
};
export const PARTIAL: Ordering = {
  ...TOTAL,
  derive: "PartialOrd",
  derives: ["PartialOrd"],
  method: "partialCompare",
  isPartial: true,
};

export interface OrderPlan extends VariantPlan {
  /** The method of the parent class, which goes first. A parent that was not read may have one. */
  parent?: PlanBy<"method"> | "unread";
}

export class OrderPlanner extends Planner<OrderPlan> {
  constructor(
    context: DeriveContext,
    private readonly ordering: Ordering,
    insideClass?: t.Class,
  ) {
    super(context, ordering, insideClass);
  }

  variant(shape: Shape, variant: Variant, blamed: Blamed): OrderPlan {
    if (this.isSkipped(variant)) return this.parts(shape, variant, [], blamed);
    if (variant.index) this.refuse(blamed, shape.type);
    const plan = this.parts(shape, variant, this.ownFields(variant), blamed);
    return variant.class ? { ...plan, parent: this.parent(variant.class, plan.isMethod) } : plan;
  }

  override value(declared: Type, blamed: Blamed): ValuePlan {
    const plan = super.value(declared, blamed);
    if (!isDeferred(declared) || !["shape", "items", "nullable", "members"].includes(plan.by)) return plan;
    // Eq leaves an unread type to run time, where properties that it does not declare count too.
    const isUnread = leavesOf(declared).every((leaf) => leaf.kind === "unknown" || isNullish(leaf));
    const isLeftByEq = isUnread && !this.context.types.affectsDerive(declared, this.ordering.derive);
    return isLeftByEq ? { by: "runTime", declared: plan } : plan;
  }

  /** The order of variants and fields is in their declaration, so another file is read even if it has no attributes. */
  protected override read(declared: Type, span: Span): Type {
    const type = super.read(declared, span);
    // `Tree | null` is a new type in each field. Reading only `Tree` looks through its variants once for them all.
    const present = type.kind === "union" && only(type.alternatives.filter((each) => !isNullish(each.type)));
    return present && present.type.kind === "named" && !isDeferred(present.type) ? type : resolved(type);
  }

  protected override byMethod(type: Type): PlanBy<"method"> | undefined {
    for (const { derives, method: name } of this.ordering.isPartial ? [PARTIAL, TOTAL] : [TOTAL]) {
      const isWritten = hasWritten(this.context, type, name, derives);
      if (isWritten || this.context.types.inherited(type, derives)) return { by: "method", type, name, isWritten };
    }
    return undefined;
  }

  protected override byType(type: Type, blamed: Blamed): ValuePlan {
    if (hasWrittenEquals(this.context, type))
      this.refuse(blamed, type, "has its own `equals`", "give it a `compare` too");
    const isUnordered = isContainer(type) && type.kind !== "array" && !type.extras;
    if (isUnordered || primitivesOf(type)?.has("symbol") || unfold(type).kind === "function") this.refuse(blamed, type);
    return super.byType(type, blamed);
  }

  protected override checkUnplanned(type: Type, blamed: Blamed): void {
    if (!this.isParameter(type)) this.refuse(blamed, type);
  }

  /** The plan is for the members that are present: null and undefined come first, wherever they are written. */
  protected override members(union: Type, all: Type[], blamed: Blamed): ValuePlan {
    const parts = all.filter((part) => !leavesOf(part).every(isNullish));
    const found = planBranches(this.context, parts);
    const rankOf = (choice: Type): number => parts.findIndex((part) => part === choice || loosened(part) === choice);
    if (found) return this.branches(union, found, blamed, rankOf);
    if (this.hasAttribute(union)) this.refuse(blamed, union, "has members that look alike at run time", "tag them");
    // A value goes by the first member that it fits, and then by what it is, as under Eq.
    const branches = parts.map((part, rank) => {
      const test: Test = (writer, value) => conformsCode(writer, value, part);
      return { test, rank, plan: AT_RUN_TIME };
    });
    return { by: "members", union, branches };
  }

  /** Only the items of an array have a declared type to go by. */
  protected override rest(shape: Shape, variant: Variant, blamed: Blamed): RestPlan | undefined {
    const contents = variant.builtIn && unfold(variant.builtIn);
    if (contents?.kind === "map" || contents?.kind === "set") this.refuse(blamed, contents);
    const hasPlan = (type: Type): boolean => contents?.kind === "array" && unfold(type).kind !== "unknown";
    return super.rest(shape, variant, blamed, (type) => (hasPlan(type) ? this.value(type, blamed) : AT_RUN_TIME));
  }

  /** A type parameter, also one that the derived type is given `unknown` for, or a field of plain JavaScript. */
  private isParameter(type: Type): boolean {
    const { site, types } = this.context;
    const inner = unfold(type);
    if (inner.kind !== "unknown") return false;
    if (inner.parameter ?? inner.untyped) return true;
    if (site.kind !== "companion" || !("type" in site.target)) return false;
    const target = types.typeOf({ node: site.target.type, span: site.span });
    return namesOf(target).some(({ args }) => args.some(({ kind }) => kind === "unknown"));
  }

  /** The fields that a parent's derived method does not compare. */
  private ownFields(variant: Variant): Field[] {
    const parent = this.isMethodOf(variant) && variant.class!.parent;
    const derived = parent && this.context.types.inherited(parent, this.ordering.derives);
    const inherited = derived ? bodyOf(derived.shape).fields.filter(({ access }) => access !== "private") : [];
    const names = new Set(inherited.map(({ name }) => name));
    return countedFields(variant, TOTAL.skips).filter(({ access, name }) => access === "private" || !names.has(name));
  }

  /** Without a call to the parent's method, the `#private` fields of the parents would be missed. */
  private parent(info: ClassInfo, isMethod: boolean): OrderPlan["parent"] {
    const method = isMethod && info.parent && this.byMethod(info.parent);
    if (method) return method;
    const [missed] = this.parentsWithPrivate(info);
    if (missed) refusePrivate(missed.field, missed.parent);
    return isMethod && hasUnreadParent(info) ? "unread" : undefined;
  }

  /** `instead` is a second fix to suggest, besides `@ord(skip)`. */
  private refuse({ shape, field, span }: Blamed, type: Type, why = "has no order", instead?: string): never {
    const { derive } = this.ordering;
    const skip = field ? "mark the field with `@ord(skip)`" : "wrap it in a record, in a field marked `@ord(skip)`";
    const fix = `\`${describe(type)}\` ${why}, so ${instead ? `${instead} or ` : ""}${skip}.`;
    if (!field) fail(span, messages.wrongShape(derive, `\`${titleOf(shape)}\``, fix));
    fail(span, messages.unservedField(derive, labelOf(shape, field), describe(field.declared), fix));
  }
}
