import { define, hasOwn, isObject, type Bag } from "./kinds";

type ErrorClass = new (...args: never[]) => Error;
type Text = (value: unknown) => string;

/** Stops new errors from capturing a stack, where the engine lets one be captured later. Gives the limit to restore. */
function mute(): number | undefined {
  const limit = Error.stackTraceLimit;
  if (!("captureStackTrace" in Error)) return undefined;
  try {
    (Error as { stackTraceLimit?: number }).stackTraceLimit = undefined;
    return limit;
  } catch {
    // `Error` is frozen, so the stack is captured twice.
    return undefined;
  }
}

/**
 * A subclass whose instances start without a stack, so that it is captured once, when the message is known. With
 * `defaults` they start with an empty `cause`, since assigning to one costs less than defining it.
 */
export function quiet(parent: new (...args: unknown[]) => Error, defaults?: ErrorOptions): ErrorClass {
  return class extends parent {
    // With a message of its own from the start, the instance can later be given the real one by assignment.
    constructor(message = "", options: unknown = defaults, third?: unknown) {
      // Only what is not a string can make the parent throw, which would leave the limit unset.
      const limit = typeof message === "string" ? mute() : undefined;
      const { prototype } = new.target;
      super(message, options, third);
      if (limit !== undefined) Error.stackTraceLimit = limit;
      // Compiled to loose ES5, `super` is a plain call, which gives an error of the parent's class.
      if (Object.getPrototypeOf(this) !== prototype) Object.setPrototypeOf(this, prototype);
    }
  };
}

export function errorClass(name: string, display: Text, displayAlt: Text): ErrorClass {
  const type = class extends Error {};
  Object.defineProperty(type, "name", { value: name });
  define(type.prototype, "name", name, false);
  const method = (text: Text) => {
    return function (this: Error): string {
      return this === type.prototype ? name : text(this);
    };
  };
  define(type.prototype, "toString", method(display), false);
  define(type.prototype, "toAltString", method(displayAlt), false);
  return type;
}

/** Lets `JSON.stringify` use the companion's `serialize`. */
export function withToJson(type: ErrorClass & { serialize?(error: Error): unknown }): ErrorClass {
  function toJSON(this: Error): unknown {
    return type.serialize ? type.serialize(this) : this;
  }
  define(type.prototype, "toJSON", toJSON, false);
  return type;
}

export function stackless(type: typeof Error, message: string, cause?: unknown): Error {
  const limit = mute();
  const error = cause === undefined || cause === null ? new type(message) : new type(message, { cause });
  if (limit !== undefined) Error.stackTraceLimit = limit;
  // Compiled to loose ES5, the class may give a plain Error.
  return error.constructor === type ? error : (Object.setPrototypeOf(error, type.prototype as Error) as Error);
}

/** As `Object.assign`, for fields whose names mean something to an error. */
export function carry(error: Error, fields: Bag): Error {
  // Some engines write the stack's first line when it is first read, which must be before `name` or `message` change.
  void error.stack;
  for (const key of Object.keys(fields)) {
    Reflect.deleteProperty(error, key);
    define(error, key, fields[key]);
  }
  return error;
}

export function withCause(error: Error, cause: unknown): Error {
  const isAbsent = cause === undefined || cause === null;
  if (!hasOwn(error, "cause")) {
    if (!isAbsent) define(error, "cause", cause, false);
  } else if ((isAbsent || cause !== error.cause) && !Object.prototype.propertyIsEnumerable.call(error, "cause")) {
    if (!isAbsent) error.cause = cause;
    else if (error.cause === undefined) delete error.cause;
  }
  return error;
}

export function causeOf(value: unknown): unknown {
  return isObject(value) ? value.cause : undefined;
}

/** Replaces the frames of an error's stack with those of a backtrace: a stack's text, or something that has one. */
export function withBacktrace(error: Error, backtrace: unknown, heading: string): Error {
  const stack = isObject(backtrace) ? backtrace.stack : backtrace;
  if (typeof stack !== "string" || !stack) return error;
  const frames = /(?:^|\n)([ \t]+at [^]*)/.exec(stack)?.[1] ?? stack;
  define(error, "stack", `${heading}\n${frames}`, false);
  return error;
}

/** The message that the constructor passed to `super`. The first call keeps it, before the Display text replaces it. */
export function givenMessage(error: Error): unknown {
  const key = Symbol.for("derive:message");
  if (!hasOwn(error, key)) Reflect.defineProperty(error, key, { value: error.message, configurable: true });
  return hasOwn(error, key) ? (error as unknown as Bag)[key] : error.message;
}

type DerivedClass = ErrorClass & { source(error: Error): unknown };

/**
 * Gives an instance of an error class its name, message and cause, once its fields are set. False if it is of a
 * subclass that derives Error too, which does this later with its own fields.
 */
export function describeError(error: Error, type: DerivedClass, name: string, text?: string): boolean {
  if ((error.constructor as DerivedClass).source !== type.source) return false;
  const prototype = type.prototype as Error;
  const message = text ?? prototype.toString.call(error);
  if (!hasOwn(prototype, "name")) define(prototype, "name", name, false);
  if (hasOwn(error, "message")) error.message = message;
  else define(error, "message", message, false);
  withCause(error, type.source(error));
  return true;
}

/** As `describeError`, with the stack too. `kept` are the fields called `name` or `message`, which the stack must not show. */
export function finishError(error: Error, type: DerivedClass, name: string, kept: string[], backtrace?: unknown): void {
  if ((error.constructor as DerivedClass).source !== type.source) return;
  const text = (type.prototype as Error).toString.call(error);
  const fields = kept.map((key) => ({ key, value: (error as unknown as Bag)[key] }));
  for (const key of kept) Reflect.deleteProperty(error, key);
  describeError(error, type, name, text);
  Error.captureStackTrace?.(error, error.constructor);
  withBacktrace(error, backtrace, `${error.name}: ${text}`);
  void error.stack;
  for (const field of fields) define(error, field.key, field.value);
}
