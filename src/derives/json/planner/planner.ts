import { remember } from "../../../collections";
import { enforce, type Problems } from "../../../diagnostics";
import type { Span } from "../../../source";
import { derivesError, namesOf, resolved, unfold } from "../../../types";
import type { Shape, Target, Type, Types } from "../../../types";
import { hasOptions, type Sided } from "../options";
import type { DataSource, JsonDerive, Plan, Repr } from "../plan";
import { demandsChecks } from "../validated-types";
import type { Plans } from ".";
import { brandedBase } from "./brands";
import { builtInPlan } from "./built-ins";
import { constrainedDeclaration, withTypeConstraints } from "./constraints";
import { declaredPlan } from "./declarations";
import { formBuiltIn, formText, formTuple, requireNamedParts } from "./form";
import { renamingOf } from "./inheritance";
import { memoryBuiltIn, memoryDeclaration } from "./memory";

/** Where a type is used: what to blame if it has no JSON, and the `@repr` that holds there. */
export interface Usage {
  label: string;
  span: Span;
  repr?: Repr;
  /** It is the derived type itself, and no field of it. */
  isRoot?: boolean;
}

const SOURCES: Partial<Record<JsonDerive, DataSource>> = { FromForm: "form", Validate: "memory" };

/** Turns types into plans for one derive. It reads and checks, and knows nothing of code. */
export class Planner {
  readonly types: Types;
  readonly source: DataSource | undefined;
  readonly isWriting: boolean;
  /** The plans of declared types, by shape and then by `@repr`. */
  readonly byShape = new Map<Shape, Map<string, Plan>>();
  private readonly interned = new Map<string, Plan>();
  private readonly ids = new Map<Plan, number>();
  private readonly resolvedTypes = new Map<Type, Type>();
  private readonly validatedTypes = new Map<Type, boolean>();
  private readonly pending: (() => void)[] = [];

  constructor(
    private readonly plans: Plans,
    readonly problems: Problems,
    readonly derive: JsonDerive,
    /** Constraints hold everywhere. Otherwise they hold only inside the types that list Validate. */
    readonly isConstrained: boolean,
  ) {
    this.types = plans.types;
    this.source = SOURCES[derive];
    this.isWriting = derive === "Serialize";
  }

  /** What an option such as `rename` says for this direction. */
  sideOf<V>(option: { value: Sided<V> } | undefined): V | undefined {
    return option?.value[this.isWriting ? "serialize" : "deserialize"];
  }

  /** The finished plan of a derived type. */
  root(target: Target): Plan {
    const { shape } = target;
    const usage = { label: shape.name || "the value", span: shape.span, isRoot: true };
    if (this.source === "form") requireNamedParts(this, shape.type, usage);
    const planner = this.startsValidating(shape.type) ? this.plans.planner(this.problems, this.derive, true) : this;
    return planner.finish(planner.defer(target, usage));
  }

  /** The finished plan that another planner makes of a type. */
  planAs(derive: JsonDerive, isConstrained: boolean, type: Type, usage: Usage): Plan {
    const other = this.plans.planner(this.problems, derive, isConstrained);
    return other.finish(other.planOf(type, usage));
  }

  /** The type as far as other files and the checker can tell it. The use is recorded, so that an error can point to it. */
  resolve(type: Type, { span }: Pick<Usage, "span">): Type {
    return remember(this.resolvedTypes, type, () => resolved(this.types.follow(type, this.derive, span)));
  }

  /** The result may be pending until `root` returns, so it can be kept but not looked into. */
  planOf(written: Type, usage: Usage): Plan {
    const type = this.resolve(written, usage);
    if (this.startsValidating(type)) return this.planAs(this.derive, true, type, usage);
    const text = this.source === "form" && formText(this, type, usage);
    if (text) return text;
    const base = type.kind !== "named" && this.source !== "memory" && brandedBase(this, type, usage);
    if (base) return this.planOf(base, usage);
    if (this.isDeclared(type, usage)) return this.defer({ shape: this.types.shapeOf(type, usage.span) }, usage);
    const planBuiltIn = { json: builtInPlan, form: formBuiltIn, memory: memoryBuiltIn }[this.source ?? "json"];
    return withTypeConstraints(this, planBuiltIn(this, unfold(type), usage), type, usage.label);
  }

  /** One plan for all uses of a built-in type with the same parts, so that they share their code. */
  intern(plan: Plan): Plan {
    const id = (part: Plan): number => remember(this.ids, part, () => this.ids.size);
    const key = JSON.stringify(plan, (name, part: Plan) => (name === "item" || name === "key" ? id(part) : part));
    return remember(this.interned, key, () => plan);
  }

  private startsValidating(type: Type): boolean {
    if (this.isConstrained || this.isWriting) return false;
    return remember(this.validatedTypes, type, () => demandsChecks(this.types, type));
  }

  /** Whether a type is planned from its shape, where attributes may change it, and not as a built-in one. */
  private isDeclared(type: Type, { span }: Usage): boolean {
    const inner = unfold(type);
    const obeysSerde = this.source !== "memory";
    if (obeysSerde && inner.kind === "literal" && renamingOf(this, inner, inner, span)) return true;
    if (type.kind !== "named") return ["object", "tuple", "union"].includes(inner.kind);
    if (!["function", "instance", "unknown", "with"].includes(inner.kind)) return true;
    // A plain alias of a type that may have no JSON is looked through, so that each field of that type gets the error.
    const { attributes } = this.types.shapeOf(type, span);
    return Boolean(attributes.get("with")) || (obeysSerde && hasOptions(attributes));
  }

  /** A pending plan, which `finish` fills in. That lets types be recursive, and chains of them long. */
  private defer({ shape, input }: Target, usage: Usage): Plan {
    const repr = unfold(shape.type).kind === "object" ? undefined : usage.repr;
    const byRepr = remember(this.byShape, shape, () => new Map());
    return remember(byRepr, JSON.stringify(repr ?? null), () => {
      enforce("functions", this.pending.length, usage.span);
      const plan: Plan = { kind: "pending" };
      const target = { shape, input: derivesError(input) ? input : this.types.errorCompanionOf(shape.type) };
      this.pending.push(() => Object.assign(plan, this.declaration(target, { ...usage, repr })));
      return plan;
    });
  }

  private finish(plan: Plan): Plan {
    for (const work of this.pending) this.problems.attempt(work);
    this.pending.length = 0;
    return plan;
  }

  private declaration(target: Target, usage: Usage): Plan {
    const { shape } = target;
    const plain: Plan = {
      ...(this.source === "memory" ? memoryDeclaration(this, shape, usage) : declaredPlan(this, target, usage)),
      title: namesOf(shape.type).length > 0 ? shape.name : undefined,
      nameHint: usage.label,
      declaredAt: shape.span,
      source: this.source,
    };
    const plan = this.isConstrained ? constrainedDeclaration(this, plain, shape) : plain;
    return this.source === "form" ? formTuple(plan, shape.type) : plan;
  }
}
