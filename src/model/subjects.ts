import { remember } from "../collections";
import { unlessProblem } from "../diagnostics/problems";
import type { Declaration } from "../reader/declarations";
import { derivationsIn } from "../sites/derivations";
import type { DeriveSite } from "../sites/site";
import type { Span } from "../source";
import { ancestry } from "./classes";
import { Model } from "./model";
import { revealed, withRevealedTags } from "./reveal";
import type { Shape } from "./shape";
import type { ShapeOptions, Shapes } from "./shape-builder";
import { tagAmongFlags } from "./tags";
import { derivedType, refuseUnreadable, tagProblem, writtenTarget } from "./targets";
import type { Type } from "./type";
import { leavesOf, namesOf } from "./unfold";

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

/** A declared type that generated code is written for. */
export type Target = Pick<Job, "shape" | "subject">;

export function derivesError(subject: Subject | undefined): boolean {
  return subject?.site.derives.some(({ name }) => name === "Error") ?? false;
}

const NAMES_MEMBERS = /^(IsVariant|Unwrap|TryUnwrap|Match|Constructor|Variants)$/;

function lists({ derives }: DeriveSite, names: readonly string[]): boolean {
  return derives.some(({ name }) => names.includes(name));
}

/** What this file and others derive, so that a field can use the derives of its type. */
export class Subjects {
  private readonly byDeclaration = new Map<Declaration, Subject[]>();
  private readonly elsewhere = new Map<Declaration, Subject[]>();
  private readonly shapesByOptions = new Map<string, Map<Type, Shape>>();
  /** The types of which a call has read more than this file shows, and the instances of them that fields have. */
  private readonly revealing = new Map<Subject, Map<Type, Type>>();

  constructor(
    private readonly model: Model,
    private readonly shapes: Shapes,
  ) {}

  add(site: DeriveSite): Subject {
    const subject = this.read(site);
    if (subject.declaration) remember(this.byDeclaration, subject.declaration, () => []).push(subject);
    return subject;
  }

  private read(site: DeriveSite): Subject {
    const { type: written, options, span } = writtenTarget(this.model.evaluatorOf(site.span.file), site);
    const type = derivedType(
      this.model,
      written,
      options,
      site.derives.map(({ name }) => name),
    );
    refuseUnreadable(type, span);
    const declaration = type.kind === "named" ? type.declaration : undefined;
    const subject = { site, type, declaration, ...this.tagged(site, type, span, options) };
    subject.shape.problem &&= tagProblem(type, options.tag) ?? subject.shape.problem;
    if (type !== written)
      this.revealing.set(
        subject,
        new Map([
          [written, type],
          [type, type],
        ]),
      );
    return subject;
  }

  /** Derives that serve a union without a tag go on doing so. The others may settle for a less certain tag. */
  private tagged(site: DeriveSite, type: Type, span: Span, options: ShapeOptions): Pick<Subject, "options" | "shape"> {
    const shape = this.shapeWith(type, span, options);
    const isLacking = shape.kind === "untagged" && options.tag === undefined;
    const isNeeded = isLacking && site.derives.some(({ name }) => NAMES_MEMBERS.test(name) || name === "Error");
    const objects = isNeeded ? leavesOf(type).filter((leaf) => leaf.kind === "object") : [];
    const tag = objects.length > 1 ? tagAmongFlags(objects) : undefined;
    return tag === undefined ? { options, shape } : this.tagged(site, type, span, { ...options, tag });
  }

  /** The calls in a declaration's own file, if that is another, that derive for it. */
  private sitesElsewhere(declaration: Declaration): DeriveSite[] {
    const { file } = declaration.span;
    if (file === this.model.evaluator.source) return [];
    const evaluator = this.model.evaluatorOf(file);
    return derivationsIn(evaluator.module).filter((site) => {
      const isImported = site.kind === "companion" && "value" in site.target && evaluator.isImported(site.target.value);
      const type = isImported ? undefined : unlessProblem(() => writtenTarget(evaluator, site).type);
      return type?.kind === "named" && type.declaration === declaration;
    });
  }

  private subjectsOf(declaration: Declaration): Subject[] {
    const here = this.byDeclaration.get(declaration) ?? [];
    if (declaration.span.file === this.model.evaluator.source) return here;
    if (!this.elsewhere.has(declaration)) {
      // Noted first, since reading a call may come back to its type.
      this.elsewhere.set(declaration, []);
      const subjects = this.sitesElsewhere(declaration).flatMap((site) => unlessProblem(() => this.read(site)) ?? []);
      this.elsewhere.set(declaration, subjects);
    }
    return [...here, ...this.elsewhere.get(declaration)!];
  }

  /** Whether a call lists one of these derives for a declaration. It does not read the type. */
  isDerived(declaration: Declaration, derives: readonly string[]): boolean {
    const here = (this.byDeclaration.get(declaration) ?? []).map(({ site }) => site);
    return [...here, ...this.sitesElsewhere(declaration)].some((site) => lists(site, derives));
  }

  /** The type, read as far as a call that lists one of these derives for it has read it. */
  asDerived(type: Type, derives: readonly string[]): Type {
    if (this.revealing.size === 0) return type;
    const found = this.of(type).find(({ subject }) => lists(subject.site, derives));
    return found ? this.readLike(found.subject, type) : type;
  }

  private readLike(subject: Subject, type: Type): Type {
    const known = this.revealing.get(subject);
    if (!known) return type;
    const result = known.get(type) ?? withRevealedTags(revealed(type), subject.options.tag);
    known.set(type, result).set(result, result);
    return result;
  }

  jobsOf(subject: Subject, shape = subject.shape): Job[] {
    return subject.site.derives.map(({ name, typeArguments, span }) => {
      return {
        derive: name,
        typeArguments: typeArguments.map((node) => this.model.typeOf({ node, span })),
        span,
        shape: NAMES_MEMBERS.test(name) ? this.asTypesNameIt(shape, subject) : shape,
        subject,
      };
    });
  }

  /** TypeScript cannot see the keys of an enum or constant through its type, so there members go by the values' text. */
  private asTypesNameIt(shape: Shape, { site, options }: Subject): Shape {
    const isUnseen = site.span.file.isTypeScript && shape.variants.some(({ nameIsHidden }) => nameIsHidden);
    return isUnseen ? this.shapeWith(shape.type, shape.span, { ...options, namesByText: true }) : shape;
  }

  /** The calls that derive for a type, or for a type it is an alias of. */
  of(type: Type): { subject: Subject; type: Type }[] {
    return namesOf(type).flatMap((named) =>
      this.subjectsOf(named.declaration).map((subject) => ({ subject, type: named })),
    );
  }

  jobFor(type: Type, derives: readonly string[]): Job | undefined {
    const candidates = this.of(type).filter(({ subject }) => lists(subject.site, derives));
    const found = candidates.find(({ subject }) => subject.site.kind === "class") ?? candidates[0];
    if (!found) return undefined;
    const { subject } = found;
    const jobs = this.jobsOf(
      subject,
      this.shapeWith(this.readLike(subject, found.type), subject.site.span, subject.options),
    );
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
        each.kind === "object" &&
        each.class &&
        this.jobFor(this.model.evaluator.named(each.class.declaration), derives);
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
      options.namesByText,
      options.keys?.[0]?.span.file.filename,
      options.keys?.[0]?.span.start,
      options.noted?.[0]?.start,
    ]);
    const known = remember(this.shapesByOptions, key, () => new Map());
    return remember(known, type, () => this.shapes.of(type, span, options));
  }
}
