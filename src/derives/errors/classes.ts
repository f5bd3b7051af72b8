// The code that makes the instances of a class errors, with their message, cause and stack set as the constructor ends.
import type * as t from "@babel/types";
import { builtInOf } from "../../built-ins";
import { identifier, js, NOTHING, type Code } from "../../code";
import { fieldCode, type Writer } from "../../emit/code";
import type { ClassSite } from "../../syntax";
import { bodyOf, derivesError, fits, UNDEFINED, type DeriveInput, type Variant } from "../../types";
import { needsGivenMessage } from "../formatting/given-message";
import { sourcesOf } from "./causes";
import { declaresName, lockedInstances, usesStack } from "./class-syntax";
import { errorName, redactedCode } from "./error";
import { hasErrorParent, planError, redactionsOf, requireErrorParent } from "./plan";

/** What changes in an error class, beside adding members. */
export interface ErrorWiring {
  /** What the class extends instead, if that changes. */
  parent?: Code;
  /** Runs when the constructor ends. */
  finish: Code;
  /** Each `this` that the constructor is about to lock, and what runs first. */
  locks?: { places: t.Node[]; finish: Code };
  /** What the class's body gains. */
  members?: Code;
}

/** Undefined for a class whose head and constructor can stay as they are. */
export function errorWiring(writer: Writer, input: DeriveInput, site: ClassSite): ErrorWiring | undefined {
  if (!derivesError(input)) return redactingWiring(writer, input, site);
  const body = bodyOf(input.shape);
  const { parent } = body.class!;
  if (parent || site.decorator) requireErrorParent(writer.types, input);
  const builtIn = !parent ? "Error" : parent.kind === "instance" && !builtInOf(parent)?.takesName && parent.name;
  const inside = writer.at({ insideClass: site.node });
  const places = lockedInstances(site.node);
  return {
    finish: finishCode(inside, input, js`this`),
    locks: places.length > 0 ? { places, finish: finishCode(inside, input, js`this`, true) } : undefined,
    members: accessorsCode(input, body),
    parent: builtIn ? lateStackClass(writer, builtIn, body) : undefined,
  };
}

/** A class that extends an error keeps its secrets out of logs, even if it does not derive Error. */
function redactingWiring({ types }: Writer, input: DeriveInput, site: ClassSite): ErrorWiring | undefined {
  const isError = hasErrorParent(types, input);
  const redactions = isError ? redactionsOf(types, input, bodyOf(input.shape)) : [];
  if (redactions.length === 0) return undefined;
  const finish = js`${isError === "maybe" ? js`$isError(this) && ` : NOTHING}${redactedCode(redactions, js`this`)}`;
  return { finish, locks: { places: lockedInstances(site.node), finish } };
}

/** A subclass of a built-in error, whose instances capture no stack until their message is known. */
function lateStackClass(writer: Writer, parent: string, body: Variant): Code {
  const [source] = sourcesOf(writer.types, body);
  const hasCause =
    parent === "Error" &&
    source &&
    !fits(UNDEFINED, source.field.type) &&
    !body.fields.some(({ name }) => name === "cause");
  const hint = hasCause ? "_CausedError" : `_Quiet${parent}`;
  const args = hasCause ? js`Error, { cause: undefined }` : identifier(parent);
  return writer.constant(undefined, `parent ${hint}`, hint, () => js`$pure($withLateStack(${args}))`);
}

/** These are accessors since a static block or a later statement would keep bundlers from dropping an unused class. */
function accessorsCode(input: DeriveInput, body: Variant): Code {
  const name = js`get name() { return ${errorName(input)}; }
    set name(name) { $define(this, "name", name); }`;
  const mark = js`static get "~stack"() { return true; }`;
  return js.join([declaresName(body) ? NOTHING : name, usesStack(body.class!) ? mark : NOTHING], "\n");
}

/**
 * Completes an instance of a class that derives Error, once its fields are set. One that `isLocking` is about to be
 * frozen, which leaves a subclass no later chance, so it is completed as that subclass would.
 */
export function finishCode(writer: Writer, input: DeriveInput, error: Code, isLocking = false): Code {
  const body = bodyOf(input.shape);
  const { backtrace, redactions } = planError(writer.types, input, body);
  const redact = redactions.length > 0 ? js`, ${redactedCode(redactions, error)}` : NOTHING;
  const kept = body.fields.flatMap(({ name, access }) =>
    access === "property" && /^(name|message)$/.test(name) ? name : [],
  );
  const own = writer.names.declaration(input.declaration!);
  const usesGivenMessage = needsGivenMessage(writer, body) || (isLocking && !kept.includes("message"));
  const setter = usesGivenMessage ? js`, $applyGivenMessage` : NOTHING;
  if (kept.length === 0 && !backtrace && !declaresName(body)) {
    // Capturing in the constructor itself leaves the engine one frame fewer to walk, which is most of the cost.
    const capture = js`Error.captureStackTrace?.(${error}, ${error}.constructor)`;
    return js`$describeError(${error}, ${isLocking ? js`${error}.constructor` : own}${setter}) && ${capture}${redact}`;
  }
  const frames = backtrace
    ? js`, ${fieldCode(writer, body, backtrace, error)}`
    : usesGivenMessage
      ? js`, undefined`
      : NOTHING;
  return js`$finishError(${error}, ${own}, ${errorName(input)}, ${kept}${frames}${setter})${redact}`;
}
