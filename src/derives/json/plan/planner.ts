import { remember } from "../../../collections";
import { enforce } from "../../../diagnostics/limits";
import type { Problems } from "../../../diagnostics/problems";
import type { Types } from "../../../types/inputs/types";
import { resolved } from "../../../types/model/resolve-deferred";
import type { Shape } from "../../../types/shapes/shape";
import { derivesError, type Target } from "../../../types/inputs/derive-inputs";
import type { Type } from "../../../types/model/type";
import { unfold } from "../../../types/model/unfold";
import type { Span } from "../../../source";
import { demandsChecks } from "../validated-types";
import { brandedBase } from "./brands";
import { builtInWire } from "./built-ins";
import { checkedDeclaration, checkedParts, checkedType } from "./constraints";
import { declaredWire } from "./declared";
import { formBuiltIn, formDeclaration, formPart, formText, formTuple, refuseUnnamed } from "./form";
import { memoryBuiltIn, memoryDeclaration } from "./memory";
import { hasOptions, type Sided } from "./options";
import { spellingOf } from "./spellings";
import type { Purpose, Repr, Source, Wire } from "./wire";

/** Where a type is used: what to blame if it cannot be carried, and the `@repr` that holds there. */
export interface Use {
  label: string;
  span: Span;
  repr?: Repr;
  /** It is the derived type itself, and no field of it. */
  isRoot?: boolean;
}

const UNCARRIED = new Set<Type["kind"]>(["function", "instance", "unknown", "with"]);

const SOURCES: Partial<Record<Purpose, Source>> = { FromForm: "form", Validate: "memory" };

/** The planners of one expansion. */
export class Planners {
  private readonly made = new Map<string, Planner>();

  constructor(
    readonly types: Types,
    readonly problems: Problems,
  ) {}

  get all(): Planner[] {
    return [...this.made.values()];
  }

  get(purpose: Purpose, isChecked: boolean): Planner {
    return remember(this.made, `${purpose} ${isChecked}`, () => new Planner(this, purpose, isChecked));
  }
}

/** Works out how types are carried, for one purpose. It reads and checks, and knows nothing of code. */
export class Planner {
  private readonly demandsChecks = new Map<Type, boolean>();
  private readonly byShape = new Map<Shape, Map<string, Wire>>();
  private readonly alike = new Map<string, Wire>();
  private readonly ids = new Map<Wire, number>();
  private readonly resolvedTypes = new Map<Type, Type>();
  private readonly pending: (() => void)[] = [];

  /** What `wireOf` has given. Any other wire was made for the declaration that holds it. */
  private readonly given = new Set<Wire>();

  constructor(
    readonly planners: Planners,
    readonly purpose: Purpose,
    /** Constraints hold everywhere. Otherwise they hold only inside the types that list Validate. */
    readonly isChecked: boolean,
  ) {}

  get types(): Types {
    return this.planners.types;
  }

  get problems(): Problems {
    return this.planners.problems;
  }

  get source(): Source | undefined {
    return SOURCES[this.purpose];
  }

  /** The declared types that it has planned. */
  get shapes(): Shape[] {
    return [...this.byShape.keys()];
  }

  get isWriting(): boolean {
    return this.purpose === "Serialize";
  }

  /** What an option such as `rename` says for this direction. */
  sideOf<V>(option: { value: Sided<V> } | undefined): V | undefined {
    return option?.value[this.isWriting ? "serialize" : "deserialize"];
  }

  /** The wire of a derived type, with all that it reaches worked out. */
  root(target: Target): Wire {
    const { shape } = target;
    const use = { label: shape.name || "the value", span: shape.span, isRoot: true };
    if (this.source === "form") refuseUnnamed(this, shape.type, use);
    const planner = this.checkerOf(shape.type) ?? this;
    return planner.finished(planner.declared(target, use));
  }

  /** As `wireOf`, for another planner, which may look into the result. */
  whole(type: Type, use: Use): Wire {
    return this.finished(this.wireOf(type, use));
  }

  /** The planner that takes over inside a type that lists Validate. */
  private checkerOf(type: Type): Planner | undefined {
    if (this.isChecked || this.isWriting) return undefined;
    const isDemanded = remember(this.demandsChecks, type, () => demandsChecks(this.types, type));
    return isDemanded ? this.planners.get(this.purpose, true) : undefined;
  }

  private finished(wire: Wire): Wire {
    // Putting work off is what lets types be recursive, and chains of them long.
    for (const work of this.pending) this.problems.attempt(work);
    this.pending.length = 0;
    return wire;
  }

  /** The type as far as other files and the checker can tell it. The use is recorded, so that an error can point to it. */
  resolve(type: Type, { span }: Pick<Use, "span">): Type {
    return remember(this.resolvedTypes, type, () => resolved(this.types.follow(type, this.purpose, span)));
  }

  /** The result is pending until `root` returns, so it may be kept but not looked into. */
  wireOf(written: Type, use: Use): Wire {
    const type = this.resolve(written, use);
    const wire = this.checkerOf(type)?.whole(type, use) ?? this.resolvedWire(type, use);
    this.given.add(wire);
    return wire;
  }

  private resolvedWire(type: Type, use: Use): Wire {
    const { source, isChecked } = this;
    const text = source === "form" && formText(this, type, use);
    if (text) return text;
    const obeysSerde = source !== "memory";
    const base = type.kind !== "named" && obeysSerde && brandedBase(this, type, use);
    if (base) return this.wireOf(base, use);
    const inner = unfold(type);
    const isRespelt = obeysSerde && inner.kind === "literal" && spellingOf(this, inner, inner, use.span) !== undefined;
    const isDeclared = type.kind === "named" || isRespelt || ["object", "tuple", "union"].includes(inner.kind);
    // An alias of what cannot be carried is refused here, at each field that has it.
    const builtIn = (!isDeclared || UNCARRIED.has(inner.kind)) && this.isPlain(type, use);
    if (!builtIn) return this.declared({ shape: this.types.shapeOf(type, use.span) }, use);
    const wire = { json: builtInWire, form: formBuiltIn, memory: memoryBuiltIn }[source ?? "json"](this, inner, use);
    return isChecked ? checkedType(this, wire, type, use.label) : wire;
  }

  /** One wire for all uses of a built-in type with the same parts, so that they share their code. */
  shared(wire: Wire): Wire {
    const id = (part: Wire): number => remember(this.ids, part, () => this.ids.size);
    const key = JSON.stringify(wire, (name, part: Wire) => (name === "item" || name === "key" ? id(part) : part));
    return remember(this.alike, key, () => wire);
  }

  private isPlain(type: Type, { span }: Use): boolean {
    if (type.kind !== "named") return true;
    const { attributes } = this.types.shapeOf(type, span);
    return !attributes.get("with") && (this.source === "memory" || !hasOptions(attributes));
  }

  private declared({ shape, input }: Target, use: Use): Wire {
    const takesRepr = unfold(shape.type).kind !== "object";
    const repr = takesRepr ? use.repr : undefined;
    const byRepr = remember(this.byShape, shape, () => new Map());
    return remember(byRepr, JSON.stringify(repr ?? null), () => {
      enforce("functions", this.pending.length, use.span);
      const wire: Wire = { kind: "pending" };
      const errorInput = derivesError(input) ? input : this.types.errorCompanionOf(shape.type);
      this.pending.push(() => Object.assign(wire, this.declaration({ shape, input: errorInput }, { ...use, repr })));
      return wire;
    });
  }

  /** A form and constraints each change the wires that JSON would have. */
  private declaration(target: Target, use: Use): Wire {
    let wire = this.source === "memory" ? memoryDeclaration(this, target, use) : declaredWire(this, target, use);
    if (this.source === "form") wire = formDeclaration(this, this.withParts(wire, formPart), target.shape.type);
    if (this.isChecked)
      wire = checkedDeclaration(
        this,
        this.withParts(wire, (part) => checkedParts(this, part)),
        target.shape,
      );
    return this.source === "form" ? formTuple(wire, target.shape.type) : wire;
  }

  /** Changes a declaration's wire, and the variants and members that were made for it. */
  private withParts(wire: Wire, change: (part: Wire) => Wire): Wire {
    if (this.given.has(wire)) return wire;
    if (wire.kind === "tagged") for (const each of wire.cases) each.content = this.withParts(each.content, change);
    if (wire.kind === "choice") for (const each of wire.members) each.wire = this.withParts(each.wire, change);
    return change(wire);
  }
}
