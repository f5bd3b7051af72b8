import { unique } from "../../src/collections";
import { FORMATS, SUBJECTS } from "../../src/derives/constraints/constraint";
import { DERIVES } from "../../src/derives";
import { namedOptions, optionSpec } from "../../src/syntax/attributes/schema";

export interface Attribute {
  name: string;
  /** The derives that obey it. None, if it holds whatever is derived. */
  derives: string[];
  /** Whether it can stand without parentheses. */
  standsAlone: boolean;
  options: { name: string; positions: readonly string[] }[];
}

/** The words that the editor completes. */
export interface Vocabulary {
  derives: string[];
  attributes: Attribute[];
  /** What may follow `@format`. */
  formats: readonly string[];
}

export function vocabulary(): Vocabulary {
  const { schemas, names } = DERIVES;
  const attributes = [...schemas.all.values()].map(({ name, allOptions: schema }) => {
    const options = namedOptions(schema).map((option) => ({ name: option, positions: optionSpec(schema, option).on }));
    return { name, derives: unique(DERIVES.readersOf(name)), standsAlone: "<bare>" in schema, options };
  });
  const constraints = Object.keys(SUBJECTS).map((name) => ({
    name,
    derives: ["Validate"],
    standsAlone: name !== "validate",
    options: [],
  }));
  return { derives: names, attributes: [...attributes, ...constraints], formats: FORMATS };
}
