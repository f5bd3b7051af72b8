import { builtInOf } from "../../built-ins";
import { isFullyKnown } from "./completeness";
import { componentsOf } from "./components";
import type { Type } from "./type";

/** Beyond this depth the answer is "maybe", which costs a guard and never a wrong result. */
const DEEPEST = 200;

const answers = new WeakMap<Type, boolean>();

/** Whether a value of this type may hold objects that the type does not describe. */
export function holdsUnseen(type: Type): boolean {
  if (type.kind === "unknown" || type.kind === "with" || ("extras" in type && type.extras)) return true;
  return type.kind === "object" ? !isFullyKnown(type) : type.kind === "instance" && !builtInOf(type)?.isLeaf;
}

/** Whether following a value of this type might never end: it reaches a recursive type, or one we cannot see into. */
export function mayCycle(type: Type, depth = 0): boolean {
  if (holdsUnseen(type)) return true;
  if (!answers.has(type)) {
    // While a type is being explored, meeting it again is a cycle.
    answers.set(type, true);
    answers.set(type, depth > DEEPEST || componentsOf(type).some((part) => mayCycle(part, depth + 1)));
  }
  return answers.get(type)!;
}
