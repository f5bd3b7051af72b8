import * as t from "@babel/types";
import { remember } from "../collections";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import { pathOf } from "../reader/ast";
import type { Declaration } from "../reader/declarations";
import type { CompanionSite, DeriveSite } from "../sites/site";
import type { Span } from "../source";
import { ancestry } from "./classes";
import type { Evaluator } from "./evaluate";
import { describe } from "./relate";
import type { Shape } from "./shape";
import type { ShapeOptions, Shapes } from "./shape-builder";
import type { Type } from "./type";
import { leavesOf, namesOf, unfold } from "./unfold";

/** The type a call site derives for. */
export interface Subject {
  site: DeriveSite;
  type: Type;
  declaration?: Declaration;
  options: ShapeOptions;
  shape: Shape;
}

/** One derive applied to one type. A type that is only followed, as Debug follows its fields, has no subject. */
export interface Job {
  derive: string;
  typeArguments: Type[];
  /** The derive's name in its list. */
  span: Span;
  shape: Shape;
  subject?: Subject;
}

/** A same-file type that generated code is written for. */
export type Target = Pick<Job, "shape" | "subject">;

export function derivesError(subject: Subject | undefined): boolean {
  return subject?.site.derives.some(({ name }) => name === "Error") ?? false;
}

/** What the file derives, so that a field can use the derives of its type. */
export class Subjects {
  private readonly byDeclaration = new Map<Declaration, Subject[]>();
  private readonly shapesByOptions = new Map<string, Map<Type, Shape>>();

  constructor(
    private readonly evaluator: Evaluator,
    private readonly shapes: Shapes,
  ) {}

  add(site: DeriveSite): Subject {
    const { type, options, span } =
      site.kind === "class"
        ? {
            type: this.evaluator.named(this.evaluator.declarations.byNode.get(site.node)!),
            options: {},
            span: site.span,
          }
        : this.target(site);
    refuseUnreadable(type, span);
    const declaration = type.kind === "named" ? type.declaration : undefined;
    const subject = { site, type, declaration, options, shape: this.shapeWith(type, span, options) };
    if (declaration) remember(this.byDeclaration, declaration, () => []).push(subject);
    return subject;
  }

  jobsOf(subject: Subject, shape = subject.shape): Job[] {
    return subject.site.derives.map(({ name, typeArguments, span }) => {
      return {
        derive: name,
        typeArguments: typeArguments.map((each) => this.evaluator.evaluate(each)),
        span,
        shape,
        subject,
      };
    });
  }

  /** The calls that derive for a type, or for a type it is an alias of. */
  of(type: Type): { subject: Subject; type: Type }[] {
    return namesOf(type).flatMap((named) =>
      (this.byDeclaration.get(named.declaration) ?? []).map((subject) => ({ subject, type: named })),
    );
  }

  jobFor(type: Type, derives: readonly string[]): Job | undefined {
    const lists = ({ site }: Subject): boolean => site.derives.some(({ name }) => derives.includes(name));
    const candidates = this.of(type).filter(({ subject }) => lists(subject));
    const found = candidates.find(({ subject }) => subject.site.kind === "class") ?? candidates[0];
    if (!found) return undefined;
    const { subject } = found;
    const jobs = this.jobsOf(subject, this.shapeWith(found.type, subject.site.span, subject.options));
    return derives.flatMap((derive) => jobs.filter((job) => job.derive === derive))[0];
  }

  /** The call that gives a type an error companion, if there is one. */
  errorCompanionOf(type: Type): Subject | undefined {
    const subject = this.jobFor(type, ["Error"])?.subject;
    return subject?.site.kind === "companion" ? subject : undefined;
  }

  /** The job of the nearest class that gives this one the derive's methods, which may be itself. */
  inherited(type: Type, derives: readonly string[]): Job | undefined {
    for (const each of ancestry(type)) {
      const job =
        each.kind === "object" && each.class && this.jobFor(this.evaluator.named(each.class.declaration), derives);
      if (job && job.subject!.site.kind === "class") return job;
    }
    return undefined;
  }

  /** A type's shape, read as the file's own call for it says. */
  shapeOf(type: Type, span: Span): Shape {
    const own = this.of(type).find((each) => each.type === type);
    return this.shapeWith(type, span, own?.subject.options ?? {});
  }

  /** A lone tagged object is a record and a union of one variant at once. */
  reread({ shape, subject }: Target, as: "union" | "record"): Shape {
    return this.shapeWith(shape.type, shape.span, { ...subject?.options, as });
  }

  private shapeWith(type: Type, span: Span, options: ShapeOptions): Shape {
    const key = JSON.stringify([
      options.tag,
      options.as,
      options.keys?.[0]?.span.file.filename,
      options.keys?.[0]?.span.start,
      options.noted?.[0]?.start,
    ]);
    const known = remember(this.shapesByOptions, key, () => new Map());
    return remember(known, type, () => this.shapes.of(type, span, options));
  }

  private constant(node: t.Node): { declaration: Declaration; keys: NonNullable<ShapeOptions["keys"]> } {
    const path = pathOf(node) ?? fail(this.evaluator.source.spanOf(node), messages.badTarget());
    const name = path.join(".");
    const declaration = this.evaluator.declarations.find("value", path, node.start!);
    if (!declaration || declaration.import) fail(this.evaluator.source.spanOf(node), messages.notInFile(name));
    const members =
      this.evaluator.constants.membersOf(declaration) ??
      fail(this.evaluator.source.spanOf(node), messages.notConstant(name));
    return { declaration, keys: [...members.values()] };
  }

  private target({ target, path }: CompanionSite): { type: Type; options: ShapeOptions; span: Span } {
    if ("value" in target) {
      const { declaration, keys } = this.constant(target.value);
      return {
        type: this.evaluator.named(declaration),
        options: { keys },
        span: this.evaluator.source.spanOf(target.value),
      };
    }
    const { second } = target;
    const type = this.evaluator.evaluate(target.type);
    const options: ShapeOptions = {};
    if (second?.type === "TSTypeQuery") options.keys = this.constant(second.exprName).keys;
    else if (second?.type === "TSLiteralType" && t.isStringLiteral(second.literal)) options.tag = second.literal.value;
    else if (second) fail(this.evaluator.source.spanOf(second), messages.badTarget());
    // A type written in place has no declaration, so the statement around it carries its attributes.
    const statement = path.getStatementParent()!.node;
    if (type.kind !== "named") options.noted = [statement];
    return { type, options, span: this.evaluator.source.spanOf(target.type) };
  }
}

function refuseUnreadable(type: Type, span: Span): void {
  for (const leaf of leavesOf(type)) {
    if ((leaf.kind === "object" || leaf.kind === "unknown") && leaf.problem) throw leaf.problem;
  }
  const inner = unfold(type);
  if (type.kind === "instance") fail(span, messages.notInFile(type.name));
  if (inner.kind === "unknown" && type.kind !== "named") fail(span, messages.unreadableType(describe(type)));
}
