import { codeOf, templateOf, type Code, type Template } from "../../define/js";
import { keyCode, valueCode, type Code as Generated } from "../../code";
import { regexCode } from "../../emit/code";

/** Generated code cannot be used. `origin` leads to the template that is at fault. */
export class BadCode extends Error {
  constructor(
    readonly what: string,
    readonly fix: string,
    readonly origin?: Error,
  ) {
    super(what);
  }
}

/** Code of the macro's own, such as the name of a shared function. It is written when a template that holds it is used. */
class Reference {
  constructor(readonly write: () => Generated) {}
}

export function reference(write: () => Generated): Code {
  return codeOf(["", ""], [new Reference(write)]);
}

/** Where a value stands in the text. */
export interface Insertion {
  origin: Error;
  /** For a reference, whose place a name holds. */
  write?: () => Generated;
}

const isPlainObject = (value: object): boolean =>
  Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) === null;
/** `instanceof` would fail on a value from another realm, as under Jest. */
const isRegExp = (value: object): value is RegExp => Object.prototype.toString.call(value) === "[object RegExp]";

/** A template and those inside it as one text, with each value as a literal. */
export class Flattened {
  text = "";
  /** By offset. */
  readonly insertions = new Map<number, Insertion>();
  private readonly stretches: { start: number; origin: Error }[] = [];

  constructor(template: Template) {
    this.addTemplate(template);
  }

  originAt(offset: number): Error | undefined {
    return this.stretches.findLast(({ start }) => start <= offset)?.origin;
  }

  private addTemplate({ texts, values, origin }: Template): void {
    texts.forEach((text, index) => {
      if (index > 0) this.addValue(values[index - 1], origin);
      if (text) this.stretches.push({ start: this.text.length, origin });
      this.text += text;
    });
  }

  private addValue(value: unknown, origin: Error): void {
    const template = templateOf(value);
    if (template) return this.addTemplate(template);
    // A string may be a key, which takes no parentheses.
    if (typeof value === "string") return this.insert(valueCode(value).text, { origin });
    this.text += "(";
    if (value instanceof Reference) this.insert("reference", { origin, write: value.write });
    else if (Array.isArray(value)) this.addList(["[", "]"], origin, [...value], (item) => this.addValue(item, origin));
    else if (typeof value === "object" && value !== null) this.addObject(value, origin);
    else if (typeof value === "function" || typeof value === "symbol") refuseValue(`a ${typeof value}`, origin);
    else this.insert(Object.is(value, -0) ? "-0" : valueCode(value).text, { origin });
    this.text += ")";
  }

  private addObject(value: object, origin: Error): void {
    if (isRegExp(value)) return this.insert(regexCode(value.source, value.flags).text, { origin });
    if (!isPlainObject(value)) refuseValue(`an instance of ${value.constructor.name}`, origin);
    this.addList(["{", "}"], origin, Object.entries(value), ([key, item]) => {
      this.text += `${keyCode(key).text}: `;
      this.addValue(item, origin);
    });
  }

  private addList<T>(
    [open, close]: [string, string],
    origin: Error,
    items: readonly T[],
    add: (item: T) => void,
  ): void {
    this.insert(open, { origin });
    items.forEach((item, index) => {
      if (index > 0) this.text += ", ";
      add(item);
    });
    this.text += close;
  }

  private insert(text: string, insertion: Insertion): void {
    this.insertions.set(this.text.length, insertion);
    this.text += text;
  }
}

function refuseValue(what: string, origin: Error): never {
  throw new BadCode(`\`js\` ${what}, which has no literal`, "Write the code that makes it, with `js`.", origin);
}
