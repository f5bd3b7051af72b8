// JavaScript has no reflection for `#private` members or for what a constructor does with its arguments. Where the macro
// could not read a class, the answer comes from its source. Each pattern holds for minified and lowered code too.
import type { Bag } from "./kinds";

export type Class = new (...args: unknown[]) => Bag;

/** A class and its parents, up to but without `top`. */
export function classesBelow(type: unknown, top?: unknown): Class[] {
  return type !== top && (type as Class | undefined)?.prototype
    ? [type as Class, ...classesBelow(Object.getPrototypeOf(type), top)]
    : [];
}

export const sourceAnswers = new WeakMap<Class, Record<string, boolean>>();

/** Tests the source of a class, less the counters of a coverage tool and any space that a minifier would drop. */
export function sourceMatches(type: Class, pattern: RegExp): boolean {
  if (!sourceAnswers.has(type)) sourceAnswers.set(type, {});
  return (sourceAnswers.get(type)![pattern.source] ??= pattern.test(
    Function.toString.call(type).replace(/cov_\w+\(\)\S+?\+\+;?|\B\s+|\s+\B/g, ""),
  ));
}

/**
 * Whether a class, or a parent below `top`, gives its instances `#private` members. The alternatives are: one that is
 * not static, as written; a compiler's helper by its name; and such a helper once minified, which shows as a short name
 * that is not the class's own, that it never declares, and that it passes beside `this` twice.
 */
export function hasPrivate(type: unknown, top?: unknown): boolean {
  return classesBelow(type, top).some((each) =>
    sourceMatches(
      each,
      /^(?=[^]*this\.#)(?![^]*static#)|[;{}/]#(\w+)[^]*\.#\1|class_?[pP]rivate|__privateAdd|\(this,[\w$]+,"[fm]"|^class(?=[^]*?(?:[;,{][\w$]+|_\)?)\(this,([\w$]{1,2})[,)][^]*\((this,\2[,)]|\2,this))(?! \2[ {])(?![^]*[^\w.]\2(=|(,[\w$]+)*\)\{))/,
    ),
  );
}

/** Whether a subclass takes the arguments of `parent`: it has no constructor, or one that hands them straight on. */
export function takesSameArguments(type: unknown, parent: unknown): boolean {
  return !classesBelow(type, parent).some((each) =>
    sourceMatches(
      each,
      /constructor\((?!([^)]*)\)\{super\((\1|\.\.\.arguments)\))|^function(?![^(]*\(\).*(arguments|(concat|Array\w*)\(\w+\))\))/,
    ),
  );
}
