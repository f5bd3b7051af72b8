// `derive.macro/define`. All that is exported here is a promise to users.
export { defineDerive, type Defined, type Derived, type Untyped } from "./definition";
export type { Constraint, Field, Input, Type, Variant } from "./input";
export { js, type Code } from "./js";
