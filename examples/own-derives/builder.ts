import { defineDerive, js, type Code, type Derived } from "derive.macro/define";

type RequiredKeys<T> = { [Key in keyof T]-?: Partial<T> extends Partial<T> & Pick<T, Key> ? never : Key }[keyof T];

/** A setter for each field. `build` is a function only once no required field is `Missing`. */
export type BuilderOf<T, Missing = RequiredKeys<T>> = {
  [Key in keyof T]-?: (value: T[Key]) => BuilderOf<T, Exclude<Missing, Key>>;
} & { build: [Missing] extends [never] ? () => T : { stillMissing: Missing } };

export interface BuilderMembers extends Derived {
  builder(): BuilderOf<this["Type"]>;
}

export const Builder = defineDerive({
  name: "Builder",
  expand({ type, fields, fail, functionFor, create }) {
    if (type.kind !== "object") fail(type, "Only an object can be built field by field.");
    const taken = fields.find(({ name }) => name === "build");
    if (taken) fail(taken, "Its setter would hide `build()`.", "Rename the field.");

    // Each setter gives a new builder, so one that is half done can be used many times.
    const builderOf: Code = functionFor("builderOf", type, () => {
      const setters = fields.map(({ name }) => js`${name}: (given) => ${builderOf}({ ...fields, ${name}: given })`);
      return js`(fields) => ({ ${js.join([...setters, js`build: () => ${create(type, js`{ ...fields }`)}`])} })`;
    });
    return { builder: js`() => ${builderOf}({})` };
  },
}).gives<BuilderMembers>();
