import { define, hasOwn, isObject, type Bag } from "../../../helpers/kinds";

type ErrorClass = new (...args: never[]) => Error;
/** `~stack` marks a class that uses its stack, and so must have one from the start. */
type DerivedClass = ErrorClass & { source(error: Error): unknown; "~stack"?: true };
type Text = (value: unknown) => string;

/** Stops new errors from capturing a stack, where the engine lets one be captured later. Gives the limit to restore. */
function suspendStackCapture(): number | undefined {
  const limit = Error.stackTraceLimit;
  if (!(Error as Partial<ErrorConstructor>).captureStackTrace) return undefined;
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
export function withLateStack(parent: new (...args: unknown[]) => Error, defaults?: ErrorOptions): ErrorClass {
  return class extends parent {
    // With a message of its own from the start, the instance can later be given the real one by assignment.
    constructor(message = "", options: unknown = defaults, third?: unknown) {
      // Only what is not a string can make the parent throw, which would leave the limit unset.
      const limit = typeof message === "string" ? suspendStackCapture() : undefined;
      const type = new.target as unknown as DerivedClass;
      const prototype = type.prototype as Error;
      super(message, options, third);
      if (limit !== undefined) Error.stackTraceLimit = limit;
      // Compiled to loose ES5, `super` is a plain call, which gives an error of the parent's class.
      if (Object.getPrototypeOf(this) !== prototype) Object.setPrototypeOf(this, prototype);
      if (type["~stack"]) Error.captureStackTrace?.(this, type);
    }
  };
}

export function errorClass(name: string, display: Text, displayAlt: Text): ErrorClass {
  const type = class extends Error {};
  const prototype = type.prototype;
  const method = (text: Text) => {
    return function (this: Error): string {
      return this === prototype ? name : text(this);
    };
  };
  Object.defineProperty(type, "name", { value: name });
  define(prototype, "name", name, false);
  define(prototype, "toString", method(display), false);
  define(prototype, "toAltString", method(displayAlt), false);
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
  const limit = suspendStackCapture();
  const error = cause == null ? new type(message) : new type(message, { cause });
  if (limit !== undefined) Error.stackTraceLimit = limit;
  // An engine from before ES2022 ignores the option.
  if (cause != null && !("cause" in error)) define(error, "cause", cause, false);
  // Compiled to loose ES5, the class may give a plain Error.
  return error.constructor === type ? error : (Object.setPrototypeOf(error, type.prototype as Error) as Error);
}

/** As `Object.assign`, for fields whose names mean something to an error. */
export function assignFields(error: Error, fields: Bag): Error {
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

/** What a class that prints its caller's message keeps: that message, and the text that was made from it. */
type SavedMessage = [given: unknown, text?: unknown];

export function savedMessageOf(error: Error): SavedMessage | undefined {
  return (error as unknown as Bag)[Symbol.for("derive:message")] as SavedMessage | undefined;
}

/** Whether `message` has been set since the Display text was made. */
export function isReworded(error: Error): boolean {
  const saved = savedMessageOf(error);
  return saved !== undefined && saved[1] !== error.message;
}

/** The message that the constructor passed to `super`, or the one that has been set since. */
export function givenMessage(error: Error): unknown {
  const saved = savedMessageOf(error);
  return saved && saved[1] === error.message ? saved[0] : error.message;
}

/** Whether a class of the error's supplies `message`, as with a getter. The built-in ones have an empty text. */
function inheritsMessage(error: Error): boolean {
  let owner = Object.getPrototypeOf(error) as object | null;
  while (owner && !hasOwn(owner, "message")) owner = Object.getPrototypeOf(owner) as object | null;
  return owner !== null && Object.getOwnPropertyDescriptor(owner, "message")!.value !== "";
}

function setMessage(error: Error, text: string): void {
  if (hasOwn(error, "message")) error.message = text;
  else define(error, "message", text, false);
}

/** Sets the Display text as the message, and keeps the one that it is made from. */
export function rebuildMessage(error: Error, type: ErrorClass, given = givenMessage(error)): void {
  const key = Symbol.for("derive:message");
  // With nothing kept, `message` is the given one. So a text that is just that costs no property.
  const isKept = given !== error.message || savedMessageOf(error) !== undefined;
  if (isKept) define(error, key, [given, error.message], false);
  const text = (type.prototype as Error).toString.call(error);
  if (isKept || text !== given) define(error, key, [given, text], false);
  setMessage(error, text);
}

/** How a class that prints its caller's message sets its own. With none given, a getter is left to supply it. */
export function applyGivenMessage(error: Error, type: ErrorClass): void {
  const own = hasOwn(error, "message") && error.message;
  if (own || !inheritsMessage(error)) return isReworded(error) ? undefined : rebuildMessage(error, type);
  Reflect.deleteProperty(error, "message");
  define(error, Symbol.for("derive:message"), [""], false);
}

/** For a class that reads or sets its stack: puts the final message in the first line, unless the class changed that line. */
function keepStack(error: Error, describe: () => void): boolean {
  const stack = error.stack;
  const given = hasOwn(error, "message") ? error.message : "";
  const names = [error.name, (Object.getPrototypeOf(error) as Error).name];
  describe();
  if (typeof stack !== "string") return false;
  const headings = names.flatMap((name) => [`${name}: ${given}\n`, `${name}: \n`, `${name}\n`]);
  const heading = headings.find((each) => stack.startsWith(each));
  if (heading && hasOwn(error, "message"))
    error.stack = `${Error.prototype.toString.call(error)}\n${stack.slice(heading.length)}`;
  return true;
}

type MessageSetter = (error: Error, type: ErrorClass) => void;

function describe(error: Error, type: DerivedClass, setter?: MessageSetter): void {
  if (setter) setter(error, type);
  else setMessage(error, (type.prototype as Error).toString.call(error));
  withCause(error, type.source(error));
}

/** False if a subclass that derives Error will finish the instance later, or if it is frozen or sealed. */
function shouldFinish(error: Error, type: DerivedClass): boolean {
  return (error.constructor as DerivedClass).source === type.source && Object.isExtensible(error);
}

/** Gives an instance of an error class its message and cause, once its fields are set. True if it now needs a stack. */
export function describeError(error: Error, type: DerivedClass, setter?: MessageSetter): boolean {
  if (!shouldFinish(error, type)) return false;
  if (type["~stack"]) return !keepStack(error, () => describe(error, type, setter));
  describe(error, type, setter);
  return true;
}

/** Finishes an error again after its constructor has returned, when a new stack would have no frames. */
export function refinish(error: Error, finish: () => unknown): void {
  const frames = /\n {4}at [^]*/.exec(error.stack ?? "")?.[0];
  finish();
  if (frames && !error.stack?.includes("\n    at ")) error.stack += frames;
}

/** As `describeError`, with the stack too. `kept` are the fields called `name` or `message`, which the stack must not show. */
export function finishError(
  error: Error,
  type: DerivedClass,
  name: string,
  kept: string[],
  backtrace?: unknown,
  setter?: MessageSetter,
): void {
  if (!shouldFinish(error, type)) return;
  const prototype = type.prototype as Error;
  const text = prototype.toString.call(error);
  const cause = type.source(error);
  const fields = kept.map((key) => ({ key, value: (error as unknown as Bag)[key] }));
  const show = (): void => {
    setter?.(error, type);
    if (!hasOwn(prototype, "name")) define(prototype, "name", name, false);
    for (const key of kept) Reflect.deleteProperty(error, key);
    if (!setter) setMessage(error, text);
  };
  const hasStack = type["~stack"] ? keepStack(error, show) : show();
  if (!hasStack) Error.captureStackTrace?.(error, error.constructor);
  withCause(error, cause);
  withBacktrace(error, backtrace, `${error.name}: ${text}`);
  void error.stack;
  for (const field of fields) define(error, field.key, field.value);
}
