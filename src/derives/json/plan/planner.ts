import { remember } from "../../../collections";
import { enforce } from "../../../diagnostics/limits";
import type { Problems } from "../../../diagnostics/problems";
import type { Model } from "../../../types/inputs/model";
import { resolved } from "../../../types/model/resolve-deferred";
import type { Shape } from "../../../types/shapes/shape";
import { derivesError, type Target } from "../../../types/inputs/derive-inputs";
import type { Type } from "../../../types/model/type";
import { unfold } from "../../../types/model/unfold";
import type { Span } from "../../../source";
import { brandedBase } from "./brands";
import { builtInWire } from "./built-ins";
import { declaredWire } from "./declared";
import { hasOptions, type Sided } from "./options";
import { spellingOf } from "./spellings";
import type { Purpose, Repr, Wire } from "./wire";

/** Where a type is used: what to blame if it cannot be carried, and the `@repr` that holds there. */
export interface Use {
  label: string;
  span: Span;
  repr?: Repr;
  /** It is the derived type itself, and no field of it. */
  isRoot?: boolean;
}

const UNCARRIED = new Set<Type["kind"]>(["function", "instance", "unknown", "with"]);

/** Works out how types are carried, for one purpose. It reads and checks, and knows nothing of code. */
export class Planner {
  private readonly byShape = new Map<Shape, Map<string, Wire>>();
  private readonly alike = new Map<string, Wire>();
  private readonly ids = new Map<Wire, number>();
  private readonly revelations = new Map<Type, Type>();
  private readonly pending: (() => void)[] = [];

  constructor(
    readonly model: Model,
    readonly problems: Problems,
    readonly purpose: Purpose,
  ) {}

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
    const wire = this.declared(target, { label: shape.name || "the value", span: shape.span, isRoot: true });
    // Putting work off is what lets types be recursive, and chains of them long.
    for (const work of this.pending) this.problems.attempt(work);
    this.pending.length = 0;
    return wire;
  }

  /** The type as far as other files and the checker can tell it. The follower notes the use, to blame it later. */
  resolve(type: Type, { span }: Pick<Use, "span">): Type {
    return remember(this.revelations, type, () =>
      resolved(this.model.resolutionPolicy.follow(type, this.purpose, span)),
    );
  }

  /** The result is pending until `root` returns, so it may be kept but not looked into. */
  wireOf(written: Type, use: Use): Wire {
    const type = this.resolve(written, use);
    const base = type.kind === "named" ? undefined : brandedBase(this, type, use);
    if (base) return this.wireOf(base, use);
    const inner = unfold(type);
    const isRespelt = inner.kind === "literal" && spellingOf(this, inner, inner, use.span) !== undefined;
    const isDeclared = type.kind === "named" || isRespelt || ["object", "tuple", "union"].includes(inner.kind);
    // An alias of what cannot be carried is refused here, at each field that has it.
    const builtIn = (!isDeclared || UNCARRIED.has(inner.kind)) && this.isPlain(type, use);
    if (!builtIn) return this.declared({ shape: this.model.inputs.shapeOf(type, use.span) }, use);
    return builtInWire(this, inner, use);
  }

  /** One wire for all uses of a built-in type with the same parts, so that they share their code. */
  shared(wire: Wire): Wire {
    const id = (part: Wire): number => remember(this.ids, part, () => this.ids.size);
    const key = JSON.stringify(wire, (name, part: Wire) => (name === "item" || name === "key" ? id(part) : part));
    return remember(this.alike, key, () => wire);
  }

  private isPlain(type: Type, { span }: Use): boolean {
    if (type.kind !== "named") return true;
    const { attributes } = this.model.inputs.shapeOf(type, span);
    return !attributes.get("with") && !hasOptions(attributes);
  }

  private declared({ shape, input }: Target, use: Use): Wire {
    const takesRepr = unfold(shape.type).kind !== "object";
    const repr = takesRepr ? use.repr : undefined;
    const byRepr = remember(this.byShape, shape, () => new Map());
    return remember(byRepr, JSON.stringify(repr ?? null), () => {
      enforce("functions", this.pending.length, use.span);
      const wire: Wire = { kind: "pending" };
      const raiser = derivesError(input) ? input : this.model.inputs.errorCompanionOf(shape.type);
      this.pending.push(() => Object.assign(wire, declaredWire(this, { shape, input: raiser }, { ...use, repr })));
      return wire;
    });
  }
}
