import { findMap, groupBy, remember } from "../../collections";
import { unlessProblem } from "../../diagnostics";
import type { Source, Span } from "../../source";
import type { Declaration } from "../../syntax/reader/declarations";
import { derivationsIn } from "../../syntax/sites/derivations";
import { lists, type DeriveSite, type Listed } from "../../syntax/sites/site";
import { exactly } from "../model/deferred/exact";
import { resolved, withResolvedTags } from "../model/deferred/resolve";
import type { Type } from "../model/type";
import { leavesOf, namesOf } from "../model/unfold";
import type { Shape, ShapeOptions } from "../shapes/shape";
import { tagAmongFlags } from "../model/tags";
import { derivedType } from "./derived-type";
import type { Model } from "./model";
import { refuseUnreadable, tagProblem, writtenTarget } from "./targets";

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

/** One derive applied to one type. A field's type that derives nothing itself has no `input`. */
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
  private readonly inThisFile = new Map<Declaration, DeriveInput[]>();
  private readonly inOtherFiles = new Map<Declaration, DeriveInput[]>();
  private readonly sitesByFile = new Map<Source, Map<Declaration | undefined, DeriveSite[]>>();
  /** For each call that had to resolve its type: a map from that type, and its generic instances, to their resolved forms. */
  private readonly resolvedForms = new Map<DeriveInput, Map<Type, Type>>();

  constructor(private readonly model: Model) {}

  /** Reads a call of the file being expanded. */
  add(site: DeriveSite): DeriveInput {
    const input = this.read(site);
    if (input.declaration) remember(this.inThisFile, input.declaration, () => []).push(input);
    return input;
  }

  private read(site: DeriveSite): DeriveInput {
    const { model } = this;
    const { type: written, options, span } = writtenTarget(model.evaluatorOf(site.span.file), site);
    const derives = site.derives.map(({ name }) => model.derives.get(name)).filter((each) => each !== undefined);
    const type = derivedType(model, written, options.tag, derives);
    refuseUnreadable(type, span);

    const isError = derives.some(({ makesErrors }) => makesErrors);
    const needsTag = isError || derives.some(({ needs }) => needs?.variantNames);
    // For other derives, such a union stays untagged.
    if (needsTag && model.shapes.of(type, span, options).kind === "untagged")
      options.tag ??= tagAmongFlags(leavesOf(type).filter((leaf) => leaf.kind === "object"));
    const shape = model.shapes.of(type, span, options);
    shape.problem &&= tagProblem(type, options.tag) ?? shape.problem;

    const declaration = type.kind === "named" ? type.declaration : undefined;
    const input = { site, type, declaration, isError, options, shape };
    if (type !== written) this.resolvedForms.set(input, new Map().set(written, type).set(type, type));
    return input;
  }

  /** The calls in a declaration's own file, if that is another, that derive for it. */
  private sitesElsewhere(declaration: Declaration): DeriveSite[] {
    const { file } = declaration.span;
    if (file === this.model.evaluator.source) return [];
    const evaluator = this.model.evaluatorOf(file);
    const declarationOf = (site: DeriveSite): Declaration | undefined => {
      const isImported = site.kind === "companion" && "value" in site.target && evaluator.isImported(site.target.value);
      const type = isImported ? undefined : unlessProblem(() => writtenTarget(evaluator, site).type);
      return type?.kind === "named" ? type.declaration : undefined;
    };
    const group = () => this.model.peek(() => groupBy(derivationsIn(evaluator.module), declarationOf));
    return remember(this.sitesByFile, file, group).get(declaration) ?? [];
  }

  private inputsOf(declaration: Declaration): DeriveInput[] {
    const here = this.inThisFile.get(declaration) ?? [];
    if (declaration.span.file === this.model.evaluator.source) return here;
    const elsewhere = remember(this.inOtherFiles, declaration, () => {
      // Noted first, since reading a call may come back to its type.
      this.inOtherFiles.set(declaration, []);
      return this.sitesElsewhere(declaration).flatMap((site) => unlessProblem(() => this.read(site)) ?? []);
    });
    return [...here, ...elsewhere];
  }

  /** The calls that derive for a type or for a type it is an alias of, each with the name that it derives for. */
  of(type: Type): { input: DeriveInput; type: Type }[] {
    const found = [];
    for (const named of namesOf(type))
      for (const input of this.inputsOf(named.declaration)) found.push({ input, type: named });
    return found;
  }

  isDerived(declaration: Declaration, derives: readonly string[]): boolean {
    const here = (this.inThisFile.get(declaration) ?? []).map(({ site }) => site);
    return [...here, ...this.sitesElsewhere(declaration)].some((site) => lists(site, ...derives));
  }

  /** The type, read as far as a call that lists one of these derives for it has read it. */
  asDerived(type: Type, derives: readonly string[]): Type {
    if (this.resolvedForms.size === 0) return type;
    const found = this.of(type).find(({ input }) => lists(input.site, ...derives));
    return found ? this.readLike(found.input, type) : type;
  }

  private readLike(input: DeriveInput, type: Type): Type {
    const known = this.resolvedForms.get(input);
    if (!known) return type;
    const result = known.get(type) ?? withResolvedTags(resolved(type), input.options.tag);
    known.set(type, result).set(result, result);
    return result;
  }

  /** The derives that a call of the file being expanded lists, each with the shape that it needs. */
  invocationsOf(input: DeriveInput): Invocation[] {
    const { site, type, shape, options } = input;
    return site.derives.map((listed) => {
      const invocation = this.invocation(input, listed, shape);
      if (!this.model.derives.needsOf(listed.name).exactTypes) return invocation;
      // Only for this derive, since the others' results must not depend on what is listed beside them.
      const exact = withResolvedTags(exactly(resolved(type)), options.tag);
      return exact === type ? invocation : { ...invocation, shape: this.model.shapes.of(exact, shape.span, options) };
    });
  }

  invocationFor(type: Type, derives: readonly string[]): Invocation | undefined {
    const candidates = this.of(type).filter(({ input }) => lists(input.site, ...derives));
    const found = candidates.find(({ input }) => input.site.kind === "class") ?? candidates[0];
    if (!found) return undefined;
    const { input } = found;
    const listed = findMap(derives, (derive) => input.site.derives.find(({ name }) => name === derive))!;
    const shape = this.model.shapes.of(this.readLike(input, found.type), input.site.span, input.options);
    return this.invocation(input, listed, shape);
  }

  private invocation(input: DeriveInput, { name, typeArguments, span }: Listed, shape: Shape): Invocation {
    const { derives, shapes, types } = this.model;
    // TypeScript cannot get an enum's keys from its type, so in a TypeScript file such variants are named after their values.
    const namesByText =
      derives.needsOf(name).variantNames &&
      span.file.isTypeScript &&
      shape.variants.some(({ nameIsHidden }) => nameIsHidden);
    return {
      derive: name,
      typeArguments: typeArguments.map((node) => types.typeOf({ node, span })),
      span,
      shape: namesByText ? shapes.of(shape.type, shape.span, { ...input.options, namesByText }) : shape,
      input,
    };
  }
}
