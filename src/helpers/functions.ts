// Functions that are stored in an instance's fields. Only their text shows which of them the instance made for itself.
import { classesBelow } from "./class-source";
import { define, isPlain, type Bag } from "./kinds";

/** Whether a value is a function that holds on to the `this` of the place where it was made. */
export function holdsThis(value: unknown): boolean {
  return typeof value === "function" && /^(?!function)[^{]*=>[^]*this|_this/.test(String(value));
}

/** Whether two values are functions with one text. The text of a bound function says nothing, so its name is used. */
export function isSameCode(left: unknown, right: unknown): boolean {
  return (
    typeof left === "function" &&
    typeof right === "function" &&
    String(left) === String(right) &&
    (left.name === right.name || !left.name.startsWith("bound "))
  );
}

/** Whether an instance's function is one of which each instance has its own, and so is behaviour rather than state. */
export function isBehaviour(owner: Bag, value: unknown, isDeclared: unknown): boolean {
  if (typeof value !== "function" || isPlain(owner)) return false;
  const isWrittenIn = (type: unknown): boolean => Function.toString.call(type).includes(String(value));
  return (
    holdsThis(value) ||
    value.name.startsWith("bound ") ||
    (Boolean(isDeclared) && classesBelow(owner.constructor).some(isWrittenIn))
  );
}

/** The properties, calls and literals of a function, which stay the same whatever a compiler does to its variables. */
function outlineOf(code: { name: string }): string {
  const source = String(code).replace(/cov_\w+\(\)\S+?\+\+;?|\/\*[^]*?\*\/|\s\/\/.*/g, "");
  if (source.includes("[native code]")) return code.name;
  return source.replace(/(\.[\w$]+|(?!function|async|return)[\w$]+\(|\d+|"[^"]*"|'[^']*')|[\w$]+|[\s(){};,]/g, "$1");
}

/** Makes a field's function anew for a copy, unless the original has been given another. */
export function rebind(copy: Bag, key: string, make: () => { name: string }): void {
  const original = copy[key];
  if (typeof original !== "function") return;
  const fresh = make();
  if (outlineOf(original) !== outlineOf(fresh)) return;
  // It stands for the original wherever the two are compared.
  const text = String(original);
  define(fresh, "toString", () => text, false);
  copy[key] = fresh;
}
