import { define, hasOwn, isObject, type Bag } from "./kinds";

type ErrorClass = new (...args: never[]) => Error;
type Text = (value: unknown) => string;

/** A subclass whose instances start without a stack, so that it is captured once, when the message is known. */
export function quiet(parent: ErrorConstructor): ErrorClass {
  function construct(...args: unknown[]): Error {
    const limit = Error.stackTraceLimit;
    const canMute = "captureStackTrace" in Error && Reflect.set(Error, "stackTraceLimit", undefined);
    try {
      return Reflect.construct(parent, args, new.target ?? construct) as Error;
    } finally {
      if (canMute) Error.stackTraceLimit = limit;
    }
  }
  construct.prototype = parent.prototype;
  return Object.setPrototypeOf(construct, parent) as ErrorClass;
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

/** A new error whose stack starts at whatever called `caller`. */
export function raise(type: new (message: string) => Error, message: string, caller: object): Error {
  const limit = Error.stackTraceLimit;
  if (!("captureStackTrace" in Error) || !Reflect.set(Error, "stackTraceLimit", undefined)) return new type(message);
  const error = new type(message);
  Error.stackTraceLimit = limit;
  Error.captureStackTrace(error, caller as ErrorClass);
  return error;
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
  if (cause !== undefined && cause !== null && !Object.prototype.propertyIsEnumerable.call(error, "cause")) {
    define(error, "cause", cause, false);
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

/**
 * Gives an instance of an error class its name, message, cause and stack, once its fields are set. `kept` are its
 * fields called `name` or `message`. A subclass that derives Error too does this later, with its own fields.
 */
export function finishError(
  error: Error,
  type: ErrorClass & { source(error: Error): unknown },
  name: string,
  kept?: string[],
  backtrace?: unknown,
): Error {
  if ((error.constructor as typeof type).source !== type.source) return error;
  const message = String((type.prototype as Error).toString.call(error));
  const cause = type.source(error);
  const fields = kept?.map((key) => ({ key, value: (error as unknown as Bag)[key] }));
  const title = hasOwn(error, "name") && !kept?.includes("name") ? error.name : name;
  define(error, "name", title, false);
  define(error, "message", message, false);
  Error.captureStackTrace?.(error, error.constructor);
  if (backtrace) withBacktrace(error, backtrace, `${title}: ${message}`);
  if (fields) void error.stack;
  for (const field of fields ?? []) define(error, field.key, field.value);
  return withCause(error, cause);
}
