import { makerOf, type Field, type Type, type Variant } from "./schema";
import { choicesOf } from "./unions";

type Part = Type | Variant;

/** Past this many, a generic type is taken to make new types without end. */
const MOST_TYPES = 20_000;

function fieldsIn(part: Part): Field[] {
  const fields = "settableFields" in part ? part.settableFields : "fields" in part ? part.fields : [];
  return fields.filter((field) => !makerOf(field));
}

function partsIn(part: Part): readonly Part[] {
  if (makerOf(part)) return [];
  if ("members" in part) return choicesOf(part);
  if ("item" in part) return "key" in part ? [part.key, part.item] : [part.item];
  const rest = "rest" in part && part.rest ? [part.rest.type] : [];
  return [...fieldsIn(part).map(({ type }) => type), ...rest];
}

/** Which of the types inside one could go on for ever, and the shortest way out of each. */
export class Recursion {
  /** How deep the smallest value is. A type with no finite value has no entry. */
  private readonly heights = new Map<Part, number>();
  private readonly bounded = new Set<Part>();
  private readonly isEndless: boolean;

  constructor(root: Type) {
    const all = new Set<Part>([root]);
    for (const part of all) if (all.size < MOST_TYPES) for (const inner of partsIn(part)) all.add(inner);
    this.isEndless = all.size >= MOST_TYPES;
    const innermostFirst = this.isEndless ? [] : [...all].reverse();
    // A type's height depends on those of its parts, which may lead back to it. So go round until nothing changes.
    let changed: Part[];
    do changed = innermostFirst.filter((part) => this.update(part));
    while (changed.length > 0);
  }

  hasNoFiniteValue(type: Type): boolean {
    return this.isEndless || (this.isUnbounded(type) && this.heightOf(type) === Infinity);
  }

  /** Whether its values may be of any depth. */
  isUnbounded(part: Part): boolean {
    return !this.bounded.has(part);
  }

  heightOf(part: Part): number {
    return this.heights.get(part) ?? Infinity;
  }

  private update(part: Part): boolean {
    const [height, isBounded] = [this.measure(part), partsIn(part).every((inner) => this.bounded.has(inner))];
    const isChanged = height < this.heightOf(part) || (isBounded && !this.bounded.has(part));
    if (height < Infinity) this.heights.set(part, height);
    if (isBounded) this.bounded.add(part);
    return isChanged;
  }

  private measure(part: Part): number {
    if (makerOf(part)) return 0;
    if ("members" in part) return 1 + Math.min(...choicesOf(part).map((choice) => this.heightOf(choice)));
    if ("item" in part) return needsItems(part.constraints) ? 1 + this.heightOf(part.item) : 0;
    const heightOf = ({ type, constraints }: Field): number =>
      "item" in type && needsItems(constraints) ? 1 + this.heightOf(type.item) : this.heightOf(type);
    const required = fieldsIn(part).filter(({ optional }) => !optional);
    return 1 + Math.max(0, ...required.map(heightOf));
  }
}

function needsItems(constraints: Type["constraints"]): boolean {
  return constraints.some(({ tag, value }) => tag === "minItems" && value !== 0);
}
