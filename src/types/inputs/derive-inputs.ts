import { remember } from "../../collections";
import { unlessProblem } from "../../diagnostics/problems";
import type { Declaration } from "../../syntax/reader/declarations";
import { derivationsIn } from "../../syntax/sites/derivations";
import { lists, type DeriveSite } from "../../syntax/sites/site";
import type { Span } from "../../source";
import { ancestry } from "../model/ancestry";
import { Model } from "./model";
import { exactly } from "../model/exact";
import { resolved, withResolvedTags } from "../model/resolve-deferred";
import type { Shape } from "../shapes/shape";
import type { ShapeOptions, Shapes } from "../shapes/shape-builder";
import { tagAmongFlags } from "../shapes/tags";
import { derivedType, refuseUnreadable, tagProblem, writtenTarget } from "./targets";
import type { Type } from "../model/type";
import { leavesOf, namesOf } from "../model/unfold";

/** The type a call site derives for. */
export interface DeriveInput {
  site: DeriveSite;
  type: Type;
  declaration?: Declaration;
  options: ShapeOptions;
  shape: Shape;
  /** One of its derives turns its values into real errors. */
  isError: boolean;
}

/** One derive applied to one type. A type that is only followed, as Debug follows its fields, has no input. */
export interface Invocation {
  derive: string;
  typeArguments: Type[];
  /** The derive's name in its list. */
  span: Span;
  shape: Shape;
  input?: DeriveInput;
}

/** A declared type that generated code is written for. */
export type Target = Pick<Invocation, "shape" | "input">;

export function derivesError(input: DeriveInput | undefined): boolean {
  return input?.isError ?? false;
}

/** What this file and others derive, so that a field can use the derives of its type. */
export class DeriveInputs {
  private readonly byDeclaration = new Map<Declaration, DeriveInput[]>();
  private readonly elsewhere = new Map<Declaration, DeriveInput[]>();
  private readonly shapesByOptions = new Map<string, Map<Type, Shape>>();
  /** For each call that had to resolve its type: a map from that type, and its generic instances, to their resolved forms. */
  private readonly resolving = new Map<DeriveInput, Map<Type, Type>>();

  constructor(
    private readonly model: Model,
    private readonly shapes: Shapes,
  ) {}

  add(site: DeriveSite): DeriveInput {
    const input = this.read(site);
    if (input.declaration) remember(this.byDeclaration, input.declaration, () => []).push(input);
    return input;
  }

  private read(site: DeriveSite): DeriveInput {
    const { type: written, options, span } = writtenTarget(this.model.evaluatorOf(site.span.file), site);
    const derives = site.derives.flatMap(({ name }) => this.model.derives.get(name) ?? []);
    const type = derivedType(this.model, written, options, derives);
    refuseUnreadable(type, span);
    const declaration = type.kind === "named" ? type.declaration : undefined;
    const isError = derives.some(({ makesErrors }) => makesErrors);
    const needsTag = isError || derives.some(({ needs }) => needs?.variantNames);
    const input = { site, type, declaration, isError, ...this.tagged(needsTag, type, span, options) };
    input.shape.problem &&= tagProblem(type, options.tag) ?? input.shape.problem;
    if (type !== written)
      this.resolving.set(
        input,
        new Map([
          [written, type],
          [type, type],
        ]),
      );
    return input;
  }

  /** If a derive needs a tag and the union has none, `tagAmongFlags` may find one. For other derives it stays untagged. */
  private tagged(
    needsTag: boolean,
    type: Type,
    span: Span,
    options: ShapeOptions,
  ): Pick<DeriveInput, "options" | "shape"> {
    const shape = this.shapeWith(type, span, options);
    const isNeeded = needsTag && shape.kind === "untagged" && options.tag === undefined;
    const objects = isNeeded ? leavesOf(type).filter((leaf) => leaf.kind === "object") : [];
    const tag = objects.length > 1 ? tagAmongFlags(objects) : undefined;
    return tag === undefined ? { options, shape } : this.tagged(needsTag, type, span, { ...options, tag });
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

  private inputsOf(declaration: Declaration): DeriveInput[] {
    const here = this.byDeclaration.get(declaration) ?? [];
    if (declaration.span.file === this.model.evaluator.source) return here;
    if (!this.elsewhere.has(declaration)) {
      // Noted first, since reading a call may come back to its type.
      this.elsewhere.set(declaration, []);
      const inputs = this.sitesElsewhere(declaration).flatMap((site) => unlessProblem(() => this.read(site)) ?? []);
      this.elsewhere.set(declaration, inputs);
    }
    return [...here, ...this.elsewhere.get(declaration)!];
  }

  /** Whether a call lists one of these derives for a declaration. It does not read the type. */
  isDerived(declaration: Declaration, derives: readonly string[]): boolean {
    const here = (this.byDeclaration.get(declaration) ?? []).map(({ site }) => site);
    return [...here, ...this.sitesElsewhere(declaration)].some((site) => lists(site, ...derives));
  }

  /** The type, read as far as a call that lists one of these derives for it has read it. */
  asDerived(type: Type, derives: readonly string[]): Type {
    if (this.resolving.size === 0) return type;
    const found = this.of(type).find(({ input }) => lists(input.site, ...derives));
    return found ? this.readLike(found.input, type) : type;
  }

  private readLike(input: DeriveInput, type: Type): Type {
    const known = this.resolving.get(input);
    if (!known) return type;
    const result = known.get(type) ?? withResolvedTags(resolved(type), input.options.tag);
    known.set(type, result).set(result, result);
    return result;
  }

  /** The derives that a call of the file being expanded lists, each with the shape that it needs. */
  invocationsOf(input: DeriveInput): Invocation[] {
    const { type, shape, options } = input;
    return this.invocationsWith(input, shape).map((invocation) => {
      if (!this.model.derives.needsOf(invocation.derive).exactTypes) return invocation;
      // Only for this derive, since the others' results must not depend on what is listed beside them.
      const exact = withResolvedTags(exactly(resolved(type)), options.tag);
      return exact === type ? invocation : { ...invocation, shape: this.shapeWith(exact, shape.span, options) };
    });
  }

  private invocationsWith(input: DeriveInput, shape: Shape): Invocation[] {
    return input.site.derives.map(({ name, typeArguments, span }) => {
      return {
        derive: name,
        typeArguments: typeArguments.map((node) => this.model.typeOf({ node, span })),
        span,
        shape: this.model.derives.needsOf(name).variantNames ? this.asTypesNameIt(shape, input) : shape,
        input,
      };
    });
  }

  /** TypeScript cannot get an enum's keys from its type, so in a TypeScript file such variants are named after their values. */
  private asTypesNameIt(shape: Shape, { site, options }: DeriveInput): Shape {
    const isUnseen = site.span.file.isTypeScript && shape.variants.some(({ nameIsHidden }) => nameIsHidden);
    return isUnseen ? this.shapeWith(shape.type, shape.span, { ...options, namesByText: true }) : shape;
  }

  /** The calls that derive for a type, or for a type it is an alias of. */
  of(type: Type): { input: DeriveInput; type: Type }[] {
    return namesOf(type).flatMap((named) => this.inputsOf(named.declaration).map((input) => ({ input, type: named })));
  }

  invocationFor(type: Type, derives: readonly string[]): Invocation | undefined {
    const candidates = this.of(type).filter(({ input }) => lists(input.site, ...derives));
    const found = candidates.find(({ input }) => input.site.kind === "class") ?? candidates[0];
    if (!found) return undefined;
    const { input } = found;
    const invocations = this.invocationsWith(
      input,
      this.shapeWith(this.readLike(input, found.type), input.site.span, input.options),
    );
    return derives.flatMap((derive) => invocations.filter((invocation) => invocation.derive === derive))[0];
  }

  /** The invocation of the nearest class that gives this one the derive's methods, which may be itself. */
  inherited(type: Type, derives: readonly string[]): Invocation | undefined {
    for (const each of ancestry(type)) {
      const invocation =
        each.kind === "object" &&
        each.class &&
        this.invocationFor(this.model.evaluator.named(each.class.declaration), derives);
      if (invocation && invocation.input!.site.kind === "class") return invocation;
    }
    return undefined;
  }

  /** A type's shape, read as the file's own call for it says. */
  shapeOf(type: Type, span: Span): Shape {
    const own = this.of(type).find((each) => each.type === type);
    return this.shapeWith(type, span, own?.input.options ?? {});
  }

  reread({ shape, input }: Target, as: "union" | "record"): Shape {
    return this.shapeWith(shape.type, shape.span, { ...input?.options, as });
  }

  private shapeWith(type: Type, span: Span, options: ShapeOptions): Shape {
    if (Object.values(options).every((option) => option === undefined)) return this.shapes.of(type, span);
    const key = JSON.stringify([
      options.tag,
      options.as,
      options.namesByText,
      options.keys?.[0]?.span.file.filename,
      options.keys?.[0]?.span.start,
      options.annotated?.[0]?.start,
    ]);
    const known = remember(this.shapesByOptions, key, () => new Map());
    return remember(known, type, () => this.shapes.of(type, span, options));
  }
}
