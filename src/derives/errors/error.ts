import { byVariant } from "../../code/access";
import type { Code } from "../../code/expressions";
import { returning, type Member } from "../../code/member";
import type { Writer } from "../../code/writer";
import { messages } from "../../diagnostics/catalogue";
import { fail } from "../../diagnostics/problems";
import { ancestry, descendsFromError } from "../../model/classes";
import { bodyOf, type Variant } from "../../model/shape";
import type { Job, Subject } from "../../model/subjects";
import type { ClassSite } from "../../sites/site";
import { constructors } from "../conversions/constructor";
import { display } from "../formatting/formatting";
import { readable } from "../shared/requirements";
import { causeCode } from "./causes";
import { finishCode } from "./raising";

/** What deriving Error changes in a class, beside adding members. */
export interface ErrorWiring {
  /** What the class extends instead, if that changes. */
  parent?: Code;
  /** Runs when the constructor ends. */
  finish: Code;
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
    const source = returning("source", ["error"], (inner) => causeCode(inner, bodyOf(shape), "error") ?? "undefined");
    return [...display(writer, job), source];
  }
  writer.problems.each(shape.variants, (variant) => requireObject(job, variant));
  const source: Member = {
    name: "source",
    parameters: ["value"],
    body: (inner) =>
      byVariant(inner, shape, (variant) => `return ${causeCode(inner, variant, "value") ?? "undefined"};`),
  };
  return [...constructors(writer, job), ...display(writer, job), source];
}

function quietClass(writer: Writer, parent: string): Code {
  return writer.hoist(
    undefined,
    `quiet ${parent}`,
    `_Quiet${parent}`,
    (name) => `const ${name} = $pure($quiet(${parent}));`,
  );
}

export function errorWiring(writer: Writer, subject: Subject, site: ClassSite): ErrorWiring {
  const { parent, declaration } = bodyOf(subject.shape).class!;
  const finish = finishCode(writer.at({ insideClass: site.node }), subject, "this");
  if (!parent && !site.decorator) return { parent: quietClass(writer, "Error"), finish };
  const isUnseen = parent && ancestry(parent).at(-1)!.kind === "unknown";
  const isError = parent && (descendsFromError(parent) || writer.model.subjects.inherited(parent, ["Error"]));
  if (!isError && !isUnseen) fail(site.span, messages.notAnErrorClass(declaration.name));
  const isBuiltIn = parent.kind === "instance" && parent.name !== "DOMException";
  return { parent: isBuiltIn ? quietClass(writer, parent.name) : undefined, finish };
}
