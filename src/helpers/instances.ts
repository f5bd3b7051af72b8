import { classesBelow, hasPrivate, sourceMatches, takesSameArguments, type Class } from "./class-source";
import { define, hasOwn, isPlain, platformPrototype, type Bag } from "./kinds";

/** A new instance, if the constructor can do without arguments. */
export function withoutArguments(type: Class): Bag | undefined {
  try {
    return type.length ? undefined : new type();
  } catch {
    return undefined;
  }
}

/**
 * Runs the constructor of a subclass that the macro has not read. If it takes the parent's arguments, it gets `args`.
 * If it takes none, it runs only if the caller asks by `isWanted`, or if the subclass has private members, which nothing
 * else can make. Otherwise the result is undefined, and the caller makes the instance without it.
 */
export function constructSubclass(
  type: Class,
  parent: unknown,
  isWanted: boolean,
  args?: () => unknown[],
): Bag | undefined {
  if (args && takesSameArguments(type, parent)) return new type(...args());
  const isNeeded = hasPrivate(type, parent);
  const made = isNeeded || isWanted ? withoutArguments(type) : undefined;
  if (isNeeded && !made) throw new TypeError(`Only ${type.name} can copy its private members.`);
  return made;
}

/** A constructor that takes the arguments of `parent`, and makes an instance of its subclass `type`. */
export function maker(type: Class, parent: Class): unknown {
  if (takesSameArguments(type, parent)) return type;
  return function (...args: unknown[]): Bag {
    const own = constructSubclass(type, parent, !args.length);
    if (own && !args.length) return own;
    const inherited = Reflect.construct(parent, args, type) as Bag;
    return own ? Object.assign(own, inherited) : inherited;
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

/** Whether an instance shows no property, though its class takes arguments or keeps state in a WeakMap. */
export function isOpaque(value: Bag, kind: string): boolean {
  return (
    kind === "Object" &&
    !isPlain(value) &&
    !Reflect.ownKeys(value).length &&
    classesBelow(value.constructor).some((each) => each.length || sourceMatches(each, /\.set\(this,/))
  );
}

/** Whether an instance has `#private` fields of a class that has no `equals` to compare them. */
export function hidesState(value: Bag): boolean {
  // Private methods are no state.
  const readsField = /this\.#\w+\b(?!\()|private_?field|,"f"\)|\(this,([\w$]+)[,)][^]*\((this,\1|\1,this)\)/i;
  const hides = (each: Class): boolean =>
    !hasOwn(each.prototype as Bag, "equals") &&
    hasPrivate(each, Object.getPrototypeOf(each)) &&
    sourceMatches(each, readsField);
  return !isPlain(value) && classesBelow(value.constructor, platformPrototype(value)?.constructor).some(hides);
}
