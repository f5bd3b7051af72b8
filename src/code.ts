// How generated code is put together. The `js` tag quotes any text that it is given, so a user's text stays data.
import { isIdentifier } from "./names";

/**
 * JavaScript that the linker will parse and make safe to stand in the user's file. In it, `$name` is a helper, `$12` is
 * an entry of the file's `Symbols`, a capitalised name is a global, and any other name is a local.
 */
export class Code {
  /** Only for text that is already known to be code, such as what Babel has printed. */
  constructor(readonly text: string) {}

  get isEmpty(): boolean {
    return this.text === "";
  }

  equals(other: Code | undefined): boolean {
    return this.text === other?.text;
  }

  toString(): never {
    throw new TypeError("Code was used as a string, outside a `js` template.");
  }
}

export type Value = Code | string | number | bigint | boolean | RegExp | readonly Value[];

function textOf(value: unknown): string {
  if (value instanceof Code) return value.text;
  if (Array.isArray(value)) return `[${value.map(textOf).join(", ")}]`;
  if (typeof value !== "string") return typeof value === "bigint" ? `${value}n` : String(value);
  return JSON.stringify(value).replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
}

/** Each `${value}` becomes a literal, unless it is itself code. */
export function js(texts: TemplateStringsArray, ...values: Value[]): Code {
  let text = texts[0]!;
  for (let index = 0; index < values.length; index++) text += textOf(values[index]) + texts[index + 1]!;
  return new Code(text);
}

/** `separator` is punctuation or space, and is written as it is. */
js.join = (items: readonly Value[], separator = ", "): Code => new Code(items.map(textOf).join(separator));

export const NOTHING = js``;
export const TRUE = js`true`;
export const FALSE = js`false`;

export function distinct(codes: readonly Code[]): Code[] {
  return [...new Map(codes.map((code) => [code.text, code])).values()];
}

export function valueCode(value: unknown): Code {
  return new Code(textOf(value));
}

/** The name of a local variable, or of a private field without its `#`. */
export function identifier(name: string): Code {
  if (!isIdentifier(name)) throw new TypeError(`${JSON.stringify(name)} is not an identifier.`);
  return new Code(name);
}

/** A name that may have dots, such as `Temporal.Instant`. */
export function qualifiedName(name: string): Code {
  return js.join(name.split(".").map(identifier), ".");
}

export function propertyOf(object: Code, name: string): Code {
  return new Code(isIdentifier(name) ? `${object.text}.${name}` : `${object.text}[${textOf(name)}]`);
}

/** A key in an object literal or class body. Unless computed, `__proto__` would set the prototype. */
export function keyCode(name: string): Code {
  return name === "__proto__" ? js`["__proto__"]` : isIdentifier(name) ? new Code(name) : valueCode(name);
}
