import type { Field, Variant } from "../../define";
import type { ArbitraryType as Type, Schema } from "./values";

type Part = Type | Variant<Schema>;

/** Past this many, a generic type is taken to make new types without end. */
const MOST_TYPES = 20_000;

const isGiven = (place: Part | Field<Schema>): boolean => place.attributes.arbitrary?.with !== undefined;

function fieldsIn(part: Part): Field<Schema>[] {
  const fields = "settableFields" in part ? part.settableFields : "fields" in part ? part.fields : [];
  return fields.filter((field) => !isGiven(field));
}

export function choicesOf(union: Type & { kind: "union" }): readonly Part[] {
  return union.variants.length > 0 ? union.variants : union.members;
}

function partsIn(part: Part): readonly Part[] {
  if (isGiven(part)) return [];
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
  readonly isEndless: boolean;

  constructor(root: Type) {
    const all = new Set<Part>([root]);
    for (const part of all) if (all.size < MOST_TYPES) for (const inner of partsIn(part)) all.add(inner);
    this.isEndless = all.size >= MOST_TYPES;
    const innermostFirst = this.isEndless ? [] : [...all].reverse();
    for (let isChanged = true; isChanged;) isChanged = innermostFirst.filter((part) => this.update(part)).length > 0;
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
    if (isGiven(part)) return 0;
    if ("members" in part) return 1 + Math.min(...choicesOf(part).map((choice) => this.heightOf(choice)));
    if ("item" in part) return needsItems(part.constraints) ? 1 + this.heightOf(part.item) : 0;
    const heightOf = ({ type, constraints }: Field<Schema>): number =>
      "item" in type && needsItems(constraints) ? 1 + this.heightOf(type.item) : this.heightOf(type);
    return (
      1 +
      Math.max(
        0,
        ...fieldsIn(part)
          .filter(({ optional }) => !optional)
          .map(heightOf),
      )
    );
  }
}

function needsItems(constraints: Type["constraints"]): boolean {
  return constraints.some(({ tag, value }) => tag === "minItems" && value !== 0);
}
