import type { Code } from "../code";

/** How a value is carried in JSON, as a string. */
export interface JsonForm {
  /** What is accepted, as an issue says it after "expected". */
  expected: string;
  /** Its JSON Schema. */
  schema: { type: "string"; format?: string; pattern?: string };
  write(value: Code): Code;
  /** A helper of `(data, issues, key)`, or else an expression that gives the value of a string or throws. */
  read: { helper: Code } | { parse(text: Code, type: Code): Code };
}

/** How FromStr finds a value in a longer text. */
export type TextForm =
  /** A call that gives the parser's pattern. */
  | { pattern: Code }
  /** `extent` matches the printed text, and must be of bounded length. `parse` gives its value or throws. */
  | { expected: string; extent: RegExp; parse(text: Code, type: Code): Code };

/**
 * All that the derives know of one class of the platform. Each function writes an expression. Its operands may be
 * evaluated more than once, and `type` is the class itself.
 */
export interface BuiltIn {
  /** As it is written in a type, such as `Date` or `Temporal.Instant`. */
  name: string;
  /** The packages that declare it for runtimes without the global, each with the package that exports the class. */
  polyfills?: Readonly<Record<string, string>>;

  /** It holds items, and the derives walk those by their type arguments. */
  collection?: { kind: "array" | "set" | "map"; isReadonly: boolean };
  /** It is a list of numbers of one width. */
  elements?: { type: "number" | "bigint"; integer?: { bits: number; signed: boolean }; overflow?: number };
  /** Makes one from an array of its elements, if the constructor does not. */
  fromElements?(elements: Code): Code;
  /** The model reads it as an array. `Buffer` has `elements` too, but is read as an instance. */
  isTypedArray?: boolean;
  /** It is `Error` or one of its standard subclasses. */
  isError?: boolean;
  /** Other built-ins extend it, so a union tests for those first. */
  isBase?: boolean;
  /** An error that has a list `errors`, which its constructor takes before the message. */
  hasErrorList?: boolean;
  /** An error whose constructor takes a name after the message, and no options. */
  takesName?: boolean;
  /** No other object can be reached from it, so it is never part of a cycle. */
  isLeaf?: boolean;
  /** Its values cannot change, so a copy shares them. */
  isImmutable?: boolean;
  /** A form holds it as it is, and not as text. */
  isFile?: boolean;
  /** It is one instant, which may be invalid, and which a form may give as a day or a local time. */
  isMoment?: boolean;
  /** Lists its properties, where every runtime has the same. */
  prototype?: object;

  // Without one of these five, a value is handled by the general helper, which looks at it at run time.
  /** Whether a value is one. Without it, `instanceof` decides. */
  test?(value: Code): Code;
  /** `numbers` compares two numbers as the derive does, which decides whether `NaN` equals itself. */
  equals?(left: Code, right: Code, numbers: (left: Code, right: Code) => Code): Code;
  clone?(value: Code): Code;
  /** Must give what `$hashUnknown` does. */
  hash?(value: Code): Code;
  /** Its text under both `{}` and `{:?}`. */
  print?(value: Code): Code;

  // Without one of these, the derive that needs it refuses the type.
  /** Gives -1, 0 or 1. `numbers` orders two numbers as the derive does. */
  compare?(left: Code, right: Code, numbers: (left: Code, right: Code) => Code): Code;
  default?(type: Code): Code;
  /** Makes one from a `Date`. Arbitrary draws its values so. */
  fromDate?(date: Code, type: Code): Code;
  text?: TextForm;
  json?: JsonForm;
}
