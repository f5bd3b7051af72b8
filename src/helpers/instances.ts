import { define, hasOwn, isPlain, platformPrototype, type Bag } from "./kinds";

// JavaScript has no reflection for private names, closures or parameters, so these read a function's source. Where an
// engine withholds it, each gives the answer that calls no constructor.

export type Class = new (...args: unknown[]) => Bag;

export function sourceOf(code: unknown): string {
  return Function.prototype.toString.call(code);
}

/** The source without a coverage tool's counters. */
export function uninstrumented(code: unknown): string {
  return sourceOf(code).replace(/cov_\w+\(\)[.\w[\]]+\+\+;?/g, "");
}

/** A class and its parents, up to but without `top`. */
export function classesBelow(type: unknown, top?: unknown): Class[] {
  const isClass = typeof type === "function" && type !== top && hasOwn(type, "prototype");
  return isClass ? [type as Class, ...classesBelow(Object.getPrototypeOf(type), top)] : [];
}

export const forwarders = new WeakMap<Class, boolean>();

/** Whether a subclass takes the arguments of `parent`: it has no constructor, or one that hands them straight on. */
export function takesSameArguments(type: unknown, parent: unknown): boolean {
  return classesBelow(type, parent).every((each) => {
    if (!forwarders.has(each)) {
      const source = uninstrumented(each).replace(/\s/g, "");
      const handsOn = /constructor\(([^)]*)\)\{super\((\1|\.\.\.arguments)\)/.test(source);
      const isCompiled = /^function\w*\(\)\{.*(arguments\)|(concat|toConsumableArray\w*)\(\w+\)\))/.test(source);
      forwarders.set(each, handsOn || isCompiled || (source.startsWith("class") && !source.includes("constructor(")));
    }
    return forwarders.get(each);
  });
}

/** What `new` makes an instance of `type` with, given the arguments of its parent class. */
export function maker(type: Class, parent: Class): unknown {
  if (type === parent || takesSameArguments(type, parent)) return type;
  return function (...args: unknown[]): Bag {
    const isSealed = classesBelow(type, parent).some((each) =>
      /this\.#|_private(Field|Method|Add)|classPrivate/i.test(sourceOf(each)),
    );
    if (args.length + type.length === 0) return new type();
    if (isSealed && type.length > 0) throw new TypeError(`Only ${type.name} can copy its private members.`);
    const made = Reflect.construct(parent, args, type) as Bag;
    return isSealed ? Object.assign(new type(), made) : made;
  };
}

/** Gives a result the properties that a subclass added to the operand. A function that it has already is its own. */
export function keepAdded(result: Bag, value: Bag | undefined, declared: PropertyKey[], parent?: Class): Bag {
  if (!value || value.constructor === parent || Object.isFrozen(result)) return result;
  for (const key of Reflect.ownKeys({ ...value })) {
    if (!declared.includes(key) && typeof result[key] !== "function") define(result, key, value[key]);
  }
  return result;
}

export const secretive = new WeakMap<Class, boolean>();

/** Whether a class, or a parent below `top`, gives its instances `#private` members, as written or as compiled. */
export function hasPrivate(type: unknown, top?: unknown): boolean {
  return classesBelow(type, top).some((each) => {
    if (!secretive.has(each)) {
      const source = sourceOf(each);
      const isUsed = (source.match(/this\.#\w+/g) ?? []).some((use) => !source.includes(`static ${use.slice(5)}`));
      secretive.set(each, isUsed || /(class_?private\w*init|PrivateFieldSet|__privateAdd)/i.test(source));
    }
    return secretive.get(each);
  });
}

export const secretKeepers = new WeakMap<Class, boolean>();

/** Whether an object has `#private` fields of a class that has no `equals` to compare them. */
export function hidesState(value: Bag): boolean {
  return (
    !isPlain(value) &&
    classesBelow(value.constructor, platformPrototype(value)?.constructor).some((each) => {
      if (!secretKeepers.has(each)) {
        const hasFields = /this\.#\w+\b(?!\()|private_?(field_?init|FieldSet|Set)/i.test(sourceOf(each));
        const isOwn = hasFields && hasPrivate(each, Object.getPrototypeOf(each));
        secretKeepers.set(each, isOwn && !hasOwn(each.prototype as Bag, "equals"));
      }
      return secretKeepers.get(each);
    })
  );
}

/** Whether a value is a function that holds on to the `this` of the place where it was made. */
export function holdsThis(value: unknown): boolean {
  return typeof value === "function" && /^(?!function)[^{]*=>[^]*this|_this/.test(sourceOf(value));
}

/** Whether an instance's function is one of which each instance has its own, and so is behaviour rather than state. */
export function isBehaviour(owner: Bag, value: unknown, isDeclared: boolean): boolean {
  if (typeof value !== "function" || isPlain(owner)) return false;
  if (holdsThis(value) || value.name.startsWith("bound ")) return true;
  return isDeclared && classesBelow(owner.constructor).some((each) => sourceOf(each).includes(sourceOf(value)));
}

/** Whether two functions were written alike, whatever a compiler has since done to their layout and variables. */
export function isSameCode(left: unknown, right: unknown): boolean {
  if (typeof left !== "function" || typeof right !== "function") return false;
  const outline = (code: { name: string }): string => {
    const source = uninstrumented(code).replace(/\/\*[^]*?\*\/|\s\/\/.*/g, "");
    if (source.includes("[native code]")) return code.name;
    return source.replace(/(\.[\w$]+|(?!function|async|return)[\w$]+\(|\d+|"[^"]*"|'[^']*')|[\w$]+|[\s(){};,]/g, "$1");
  };
  return outline(left) === outline(right);
}

/** Makes a field's function anew for a copy, unless the original has been given another. */
export function rebind(copy: Bag, key: string, make: () => unknown): void {
  const fresh = typeof copy[key] === "function" && make();
  if (isSameCode(copy[key], fresh)) copy[key] = fresh;
}
