import { identifier, js, NOTHING, type Code } from "../../code";
import { builtInOf } from "../../built-ins";
import type * as t from "@babel/types";
import { returning, type Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { ancestry, descendsFromError } from "../../types/from-syntax/classes";
import { fits } from "../../types/model/relate";
import { bodyOf, type Variant } from "../../types/shapes/shape";
import { derivesError, type Invocation, type DeriveInput } from "../../types/inputs/derive-inputs";
import { UNDEFINED } from "../../types/model/type";
import type { ClassSite } from "../../syntax/sites/site";
import { constructors } from "../constructor/code";
import { display } from "../formatting/formatting";
import { withValidShape } from "../shared/requirements";
import { causeCode, sourceMember, sourcesOf, type Source } from "./causes";
import { lockedInstances, usesStack } from "./handling";
import { declaresName, errorName, finishCode } from "./raising";
import { redactedCode, redactionsOf } from "./redaction";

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

function requireObject({ span }: Invocation, variant: Variant): void {
  if (variant.form === "object" && !variant.class) return;
  const [what, fix] = variant.class
    ? [
        "a class by `.for`",
        `Put it on the class: \`class ${variant.class.declaration.name} extends derive(Error).base()\`.`,
      ]
    : [
        `a ${variant.form === "literal" ? "bare literal" : variant.form}`,
        'An error is an object: write it as `{ kind: "…" }` with named fields.',
      ];
  fail(variant.span, messages.wrongShape("Error", what, fix), { span, label: "the derive" });
}

export function error(writer: Writer, invocation: Invocation): Member[] {
  const { shape, input } = withValidShape(invocation);
  if (input!.site.kind === "class") {
    // A static, since a method would collide with the usual field `source`.
    const source = returning(
      "source",
      ["error"],
      (inner) => causeCode(inner, bodyOf(shape), js`error`) ?? js`error.cause`,
    );
    return [...display(writer, invocation), source];
  }
  const members = shape.variants.flatMap((variant) => variant.members ?? variant);
  writer.problems.each(members, (variant) => requireObject(invocation, variant));
  return [...constructors(writer, invocation), ...display(writer, invocation), sourceMember(shape)];
}

function lateStackClass(writer: Writer, parent: string, { fields }: Variant, source: Source | undefined): Code {
  const hasCause =
    parent === "Error" && source && !fits(UNDEFINED, source.field.type) && !fields.some(({ name }) => name === "cause");
  const [hint, args] = hasCause
    ? ["_CausedError", js`Error, { cause: undefined }`]
    : [`_Quiet${parent}`, identifier(parent)];
  return writer.constant(undefined, `parent ${args.text}`, hint, () => js`$pure($withLateStack(${args}))`);
}

/** These are accessors since a static block or a later statement would keep bundlers from dropping an unused class. */
function wiredMembers(input: DeriveInput): Code {
  const name = js`get name() { return ${errorName(input)}; }
    set name(name) { $define(this, "name", name); }`;
  const mark = js`static get "~stack"() { return true; }`;
  return js.join([declaresName(input) ? NOTHING : name, usesStack(bodyOf(input.shape).class!) ? mark : NOTHING], "\n");
}

/** Undefined for a class whose head and constructor can stay as they are. */
export function errorWiring(writer: Writer, input: DeriveInput, site: ClassSite): ErrorWiring | undefined {
  const body = bodyOf(input.shape);
  const { parent, declaration } = body.class!;
  const inside = writer.at({ insideClass: site.node });
  const isError = parent && (descendsFromError(parent) || writer.types.isErrorClass(parent));
  const isUnseen = parent && ancestry(parent).at(-1)!.kind === "unknown";
  const places = lockedInstances(site.node);
  if (!derivesError(input)) {
    const redactions = isError || isUnseen ? redactionsOf(inside, input, body) : [];
    if (redactions.length === 0) return undefined;
    const finish = js`${isError ? NOTHING : js`$isError(this) && `}${redactedCode(redactions, js`this`)}`;
    return { finish, locks: { places, finish } };
  }
  const wiring: ErrorWiring = {
    finish: finishCode(inside, input, js`this`),
    locks: places.length > 0 ? { places, finish: finishCode(inside, input, js`this`, true) } : undefined,
    members: wiredMembers(input),
  };
  const lateStack = (name: string): Code => lateStackClass(writer, name, body, sourcesOf(writer, body)[0]);
  if (!parent && !site.decorator) return { ...wiring, parent: lateStack("Error") };
  if (!isError && !isUnseen) fail(site.span, messages.notAnErrorClass(declaration.name));
  const isBuiltIn = parent.kind === "instance" && !builtInOf(parent)?.takesName;
  return { ...wiring, parent: isBuiltIn ? lateStack(parent.name) : undefined };
}
