import type * as t from "@babel/types";
import { stringCode, type Code } from "../../code/expressions";
import { returning, type Member } from "../../code/member";
import type { Writer } from "../../code/writer";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { ancestry, descendsFromError } from "../../model/classes";
import { fits } from "../../model/relate";
import { bodyOf, type Variant } from "../../model/shape";
import { derivesError, type Job, type Subject } from "../../model/subjects";
import { UNDEFINED } from "../../model/type";
import type { ClassSite } from "../../sites/site";
import { constructors } from "../conversions/constructor";
import { display } from "../formatting/formatting";
import { readable } from "../shared/requirements";
import { causeCode, sourceMember, sourcesOf, type Source } from "./causes";
import { lockedInstances, usesStack } from "./handling";
import { declaresName, errorName, finishCode } from "./raising";
import { veiledCode } from "./veiling";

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

function requireObject({ span }: Job, variant: Variant): void {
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

export function error(writer: Writer, job: Job): Member[] {
  const { shape, subject } = readable(job);
  if (subject!.site.kind === "class") {
    // A static, since a method would collide with the usual field `source`.
    const source = returning("source", ["error"], (inner) => causeCode(inner, bodyOf(shape), "error") ?? "error.cause");
    return [...display(writer, job), source];
  }
  const members = shape.variants.flatMap((variant) => variant.members ?? variant);
  writer.problems.each(members, (variant) => requireObject(job, variant));
  return [...constructors(writer, job), ...display(writer, job), sourceMember(shape)];
}

function quietClass(writer: Writer, parent: string, { fields }: Variant, source: Source | undefined): Code {
  const hasCause =
    parent === "Error" && source && !fits(UNDEFINED, source.field.type) && !fields.some(({ name }) => name === "cause");
  const [hint, args] = hasCause ? ["_CausedError", "Error, { cause: undefined }"] : [`_Quiet${parent}`, parent];
  return writer.hoist(undefined, `quiet ${args}`, hint, (name) => `const ${name} = $pure($quiet(${args}));`);
}

/** These are accessors since a static block or a later statement would keep bundlers from dropping an unused class. */
function wiredMembers(subject: Subject): Code {
  const name = `get name() { return ${stringCode(errorName(subject))}; }
    set name(name) { $define(this, "name", name); }`;
  const mark = 'static get "~stack"() { return true; }';
  return [declaresName(subject) ? "" : name, usesStack(bodyOf(subject.shape).class!) ? mark : ""].join("\n");
}

/** Undefined for a class whose head and constructor can stay as they are. */
export function errorWiring(writer: Writer, subject: Subject, site: ClassSite): ErrorWiring | undefined {
  const body = bodyOf(subject.shape);
  const { parent, declaration } = body.class!;
  const inside = writer.at({ insideClass: site.node });
  const isError = parent && (descendsFromError(parent) || writer.model.subjects.inherited(parent, ["Error"]));
  const isUnseen = parent && ancestry(parent).at(-1)!.kind === "unknown";
  const places = lockedInstances(site.node);
  if (!derivesError(subject)) {
    const veiled = isError || isUnseen ? veiledCode(inside, subject, body, "this") : "this";
    const finish = isError ? veiled : `$isError(this) && ${veiled}`;
    return veiled === "this" ? undefined : { finish, locks: { places, finish } };
  }
  const wiring: ErrorWiring = {
    finish: finishCode(inside, subject, "this"),
    locks: places.length > 0 ? { places, finish: finishCode(inside, subject, "this", true) } : undefined,
    members: wiredMembers(subject),
  };
  const quiet = (name: string): Code => quietClass(writer, name, body, sourcesOf(writer, body)[0]);
  if (!parent && !site.decorator) return { ...wiring, parent: quiet("Error") };
  if (!isError && !isUnseen) fail(site.span, messages.notAnErrorClass(declaration.name));
  const isBuiltIn = parent.kind === "instance" && parent.name !== "DOMException";
  return { ...wiring, parent: isBuiltIn ? quiet(parent.name) : undefined };
}
