/** By a registered symbol, since a package of derives may have its own copy of this module. */
const IS_CODE = Symbol.for("derive.macro.code");

declare const opaque: unique symbol;

/** A piece of JavaScript, made by `js`. */
export interface Code {
  readonly [opaque]: true;
}

/** What a `Code` holds: text, with a value between each two parts. */
export interface Template {
  texts: readonly string[];
  values: readonly unknown[];
  /** Its stack tells where the template is written. */
  origin: Error;
}

export function codeOf(texts: readonly string[], values: readonly unknown[]): Code {
  const template: Template = { texts, values, origin: new Error() };
  return { [IS_CODE]: template, toString: refuseText } as unknown as Code;
}

/** Otherwise `pieces.join(", ")` would put "[object Object]" in the output. */
function refuseText(): never {
  throw new TypeError(
    "Code is not text. Join pieces of it with `js.join(pieces)`, and put it only in a `js` template.",
  );
}

export function templateOf(value: unknown): Template | undefined {
  return (value as Record<symbol, Template | undefined> | null | undefined)?.[IS_CODE];
}

/**
 * JavaScript to generate. Each `${value}` becomes a literal, unless it is itself made by `js`.
 *
 * @example js`(value) => value[${field.name}] ?? ${"none"}` // (value) => value.title ?? "none"
 */
export function js(texts: TemplateStringsArray, ...values: unknown[]): Code {
  if (!Array.isArray(texts?.raw)) throw new TypeError("`js` is a template tag, as in js`1 + 2`. It takes no string.");
  // Backslashes are kept, so that a regular expression reads as it will run.
  const unescape = (text: string): string =>
    text.replace(/\\([^])/g, (whole, next) => ("`$".includes(next) ? next : whole));
  return codeOf(texts.raw.map(unescape), values);
}

/**
 * Puts a separator between pieces of code or values. A separator that is more than punctuation must be made by `js`.
 *
 * @example js.join([js`a`, js`b`], " && ") // a && b
 */
js.join = (items: Iterable<unknown>, separator: string | Code = ", "): Code => {
  if (typeof separator === "string" && !/^[\s,;&|+*?:=<>^-]*$/.test(separator))
    throw new TypeError("The separator of `js.join` must be punctuation, or be made by `js`.");
  const between = typeof separator === "string" ? codeOf([separator], []) : separator;
  const values = [...items].flatMap((item, index) => (index > 0 ? [between, item] : [item]));
  return codeOf(Array<string>(values.length + 1).fill(""), values);
};
