import { groupBy, remember } from "../../../collections";
import { unlessProblem } from "../../../diagnostics";
import { NOWHERE, type Span } from "../../../source";
import { componentsOf, holdsUnseen, isDeferred, mayCycle } from "../../../types";
import type { Field, Type, Types, Variant } from "../../../types";
import type { DeriveContext } from "../context";

/** Beyond these the answer is "maybe", which costs a guard and never a wrong result. */
const DEEPEST = 200;
const MOST_VISITED = 500;

/** The keys of a record are never objects, whatever their type is and wherever it is declared. */
function heldTypesOf(type: Type): Type[] {
  return type.kind === "record" ? [type.item] : componentsOf(type);
}

/** Where the values of a type can have cycles. Types of other files are read as far as one derive reads them. */
export class Cycles {
  private readonly answers = new Map<Type, boolean>();
  private readonly held = new Map<Type, Type[]>();
  private readonly followed = new Map<Type, Type>();

  constructor(
    private readonly types: Types,
    private readonly derive: string,
  ) {}

  /** Whether a value may hold a cycle anywhere inside it. */
  mayHoldCycle(declared: Type, depth = 0): boolean {
    if (!mayCycle(declared)) return false;
    if (!this.answers.has(declared)) {
      // While a type is being explored, meeting it again is a cycle.
      this.answers.set(declared, true);
      const type = this.follow(declared);
      const isEndless = (part: Type): boolean => this.mayHoldCycle(part, depth + 1);
      this.answers.set(declared, depth > DEEPEST || holdsUnseen(type) || heldTypesOf(type).some(isEndless));
    }
    return this.answers.get(declared)!;
  }

  /** Whether one of these fields may lead back to the value that holds it. Only then does the value need a guard. */
  mayHoldItself(variant: Variant, fields: readonly Field[]): boolean {
    if (!fields.some(({ type }) => this.mayHoldCycle(type))) return false;
    const declared = (variant.members ?? [variant]).flatMap((member) => member.fields);
    const byStart = groupBy(declared, ({ span }) => span.start);
    const isDeclared = ({ file, start }: Span): boolean =>
      byStart.get(start)?.some(({ span }) => span.file === file) ?? false;
    const isHolder = (type: Type): boolean => "members" in type && type.members.some(({ span }) => isDeclared(span));
    return fields.some(({ access, type }) => access !== "self" && this.leadsTo(type, isHolder));
  }

  /** The same for a collection. */
  mayContainItself(container: Type): boolean {
    return heldTypesOf(container).some((part) => this.leadsTo(part, (type) => type === container));
  }

  private leadsTo(start: Type, isTarget: (type: Type) => boolean): boolean {
    const seen = new Set([start]);
    for (const declared of seen) {
      if (!this.mayHoldCycle(declared)) continue;
      const type = this.follow(declared);
      if (holdsUnseen(type) || isTarget(type)) return true;
      const parts = remember(this.held, type, () => heldTypesOf(type));
      if (seen.size + parts.length > MOST_VISITED) return true;
      for (const part of parts) seen.add(part);
    }
    return false;
  }

  private follow(type: Type): Type {
    if (!isDeferred(type)) return type;
    const read = (): Type => this.types.follow(type, this.derive, NOWHERE);
    return remember(this.followed, type, () => unlessProblem(read) ?? type);
  }
}

const cyclesByDerive = (): Map<string, Cycles> => new Map();

export function cyclesOf({ types }: DeriveContext, derive: string): Cycles {
  return remember(types.cached(cyclesByDerive), derive, () => new Cycles(types, derive));
}
