// What lowering works with: values and specs that have been turned into code.
import { identifier, js, type Code } from "../../code";
import { computed, textCode, type Text } from "../../emit/code";
import type { Span } from "../../source";
import type { Spec } from "../../syntax/attributes";
import type { Type } from "../../types";
import type { Operand } from "../template";

export type CodeSpec = Spec<number | Code>;

/** A value that is being printed. */
export interface Printed extends Omit<Operand, "origin" | "within"> {
  code: Code;
  /** The code only reads a variable or its properties, so it may be written twice. */
  isReference?: boolean;
  /** How many callbacks it is inside, which numbers their parameters: `item`, `item2` and so on. */
  depth?: number;
}

/** The parameter `value` of the function being written. */
export function parameter(type: Type, span: Span): Printed {
  return { code: js`value`, type, span, isReference: true };
}

/** The parameter of a callback over the items of a value. */
export function itemOf({ span, depth = 0 }: Pick<Printed, "span" | "depth">, type: Type, name = "item"): Printed {
  return { code: identifier(depth ? `${name}${depth + 1}` : name), type, span, isReference: true, depth: depth + 1 };
}

/** Gives a value a name, where it must be evaluated once but is used more often. */
export function withName(value: Printed, write: (named: Printed) => Text): Text {
  if (value.isReference) return write(value);
  const named = { ...value, ...itemOf(value, value.type) };
  return computed(js`((${named.code}) => ${textCode(write(named))})(${value.code})`);
}

/** For a shared function that prints a value: a width or precision that is known only at run time is a parameter too. */
export function parameterised(code: Code, outer: CodeSpec): { spec: CodeSpec; parameters: string[]; args: Code } {
  const counts = (["width", "precision"] as const).filter((name) => typeof outer[name] === "object");
  const spec = { ...outer };
  for (const name of counts) spec[name] = identifier(name);
  return { spec, parameters: ["value", ...counts], args: js.join([code, ...counts.map((name) => outer[name]!)]) };
}
