import type { Derive } from "../api/typings/basics";
import type { AttributeSchema, Input } from "./input";
import type { Code } from "./js";

/** By a registered symbol, since a package of derives may have its own copy of this module. */
const DEFINITION = Symbol.for("derive.macro.definition");

export interface Definition<Schema extends AttributeSchema = AttributeSchema> {
  /** What messages call it. */
  name: string;
  attributes?: Schema;
  /** Gives the code of each member. On a class, an arrow function whose first parameter is called `value` is a method. */
  expand(input: Input<Schema>): Record<string, Code>;
}

/** What the interface of a derive's members extends. In it, `this["Type"]` is the derived type. */
export interface Derived {
  Type: unknown;
}

/** The members of a derive that declares none. */
export interface Untyped extends Derived {
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- members that were given no types may be used in any way
  [member: string]: any;
}

/** A derive, to list in `derive(…)`. */
export type Defined<Members extends Derived = Untyped> = () => Derive<"Defined", Members>;

/**
 * Makes a derive. The file that calls it runs at build time, and is never bundled.
 *
 * @example
 * export const Keys = defineDerive({
 *   name: "Keys",
 *   expand: ({ fields }) => ({ keys: js`${fields.map((field) => field.name)}` }),
 * }).gives<Derived & { keys: string[] }>();
 */
export function defineDerive<const Schema extends AttributeSchema = Record<never, never>>(
  definition: Definition<Schema>,
): Defined & { gives<Members extends Derived = Untyped>(): Defined<Members> } {
  function unexpanded(): never {
    throw new Error(
      `${definition.name} is a derive. List it in \`derive(…)\`, in a file that is built with the macro.`,
    );
  }
  return Object.assign(unexpanded, { [DEFINITION]: definition, gives: () => unexpanded });
}

export function definitionOf(value: unknown): Definition | undefined {
  return (value as Record<symbol, Definition | undefined> | null | undefined)?.[DEFINITION];
}
