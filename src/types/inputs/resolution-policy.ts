import type * as t from "@babel/types";
import { commentsOf } from "../../syntax/attributes/ownership";
import { remember } from "../../collections";
import { LIMITS } from "../../diagnostics/limits";
import { unlessProblem } from "../../diagnostics/problems";
import { contains, rangeOf, type Span } from "../../source";
import { deferredParts, isResolvable, resolvableParts, surfaceOf } from "../model/deferred";
import { withCollections } from "../from-syntax/iterables";
import { AttributeSearch } from "./attribute-search";
import { Model } from "./model";
import { componentsOf, reaches } from "../model/components";
import { exactly } from "../model/exact";
import { resolved } from "../model/resolve-deferred";
import { plainTypeOf } from "./plain-types";
import { hasAttributeFor, type DeriveDependencies } from "./registry";
import type { Invocation } from "./derive-inputs";
import { UNKNOWN, type Type } from "../model/type";

/** Where the file being expanded uses a type that was followed out of it. */
export interface FollowedUse {
  type: Type;
  span: Span;
}

/** Decides, for each derive, whether a deferred type is read or left to run time. `Types` documents its methods. */
export class ResolutionPolicy {
  private readonly answers = new Map<string, Map<Type, boolean>>();
  private readonly uses: FollowedUse[] = [];

  constructor(private readonly model: Model) {}

  follow(type: Type, derive: string, usedAt: Span): Type {
    const read = this.resolvedIfNeeded(type, derive, usedAt);
    return this.model.derives.needsOf(derive).exactTypes ? exactly(read) : read;
  }

  private resolvedIfNeeded(type: Type, derive: string, usedAt: Span): Type {
    const { derives, inputs } = this.model;
    const derived = inputs.asDerived(type, derives.dependenciesOf(derive).derives);
    const deferred = resolvableParts(derived);
    if (deferred.length === 0) return derived;
    const { exactTypes, fieldType, entersFields, plainTypes } = derives.needsOf(derive);
    const mustBeRead = exactTypes ?? fieldType?.(derived, this.model.types) ?? false;
    // Derives that enter fields must all see the same collections, even one that reads the type in any case.
    const affectsDerive = (!mustBeRead || Boolean(entersFields)) && this.affectsDerive(derived, derive);
    if (!mustBeRead && !affectsDerive) return (plainTypes && plainTypeOf(this.model, derived, plainTypes)) ?? derived;
    const read = (part: Type): Type => resolved(affectsDerive ? withCollections(part) : part);
    const result = read(derived);
    const { source } = this.model.evaluator;
    for (const part of deferred) {
      const span = [deferredParts(part)[0]!.resolve!.origin.span, usedAt].find(({ file }) => file === source);
      if (span) this.uses.push({ type: read(part), span });
    }
    return result;
  }

  affectsDerive(type: Type, derive: string): boolean {
    const answers = remember(this.answers, derive, () => new Map());
    const { otherAttributes } = this.model.derives.needsOf(derive);
    const affects = (part: Type): boolean =>
      this.affects(part, derive, true) || (otherAttributes?.(part, this.model.types) ?? false);
    return resolvableParts(type).some((part) => remember(answers, part, () => this.model.peek(() => affects(part))));
  }

  hasAttributes(part: Type, derive: string): boolean {
    return this.affects(part, derive, false);
  }

  /** The latest use that leads to a place in another file. */
  useOf(place: Span): FollowedUse | undefined {
    const holdsPlace = (part: Type): boolean =>
      part.kind === "named" &&
      part.declaration.span.file === place.file &&
      part.declaration.nodes.some(
        (node) => contains(rangeOf(node), place.start) || commentsOf(node)?.some((each) => contains(each, place.start)),
      );
    return this.uses.findLast(({ type }) => reaches(type, holdsPlace)) ?? this.uses.at(-1);
  }

  /** A type that cannot be read is left to run time, unless it may hold an attribute that would then be lost. */
  private resolvedIfAble(type: Type, dependencies: DeriveDependencies): Type {
    const read = unlessProblem(() => resolved(type));
    if (read) return read;
    const canBeLeft = dependencies.entersFields && !new AttributeSearch(this.model, dependencies, false).search(type);
    return canBeLeft ? type : resolved(type);
  }

  private affects(part: Type, derive: string, countsCompanions: boolean): boolean {
    const dependencies = this.model.derives.dependenciesOf(derive);
    const mayAffect = (type: Type): boolean => new AttributeSearch(this.model, dependencies).search(type);
    if (!mayAffect(part)) return false;
    const invocationOf = (type: Type): Invocation | undefined =>
      type.kind === "named" ? this.model.inputs.invocationFor(type, dependencies.derives) : undefined;
    const see = (type: Type): Type => {
      const read =
        isResolvable(type) && mayAffect(type) ? this.resolvedIfAble(withCollections(type), dependencies) : type;
      const invocation = invocationOf(read);
      return invocation && this.isDoneByValues(invocation) ? UNKNOWN : read;
    };
    const surface = new Set(surfaceOf(part, see));
    if (countsCompanions && [...surface].some(invocationOf)) return true;
    const seen = new Set(surface);
    for (const type of seen) {
      if (type.resolve) continue;
      if (seen.size > LIMITS.members.most || annotatedNodesIn(type).some((node) => hasAttributeFor(dependencies, node)))
        return true;
      if (dependencies.entersFields || !("members" in type)) for (const each of componentsOf(type)) seen.add(see(each));
    }
    return false;
  }

  /** An instance has its class's derived methods, and an error has its message. */
  private isDoneByValues({ derive, input }: Invocation): boolean {
    const { derives } = this.model;
    if (input!.site.kind === "class") return !derives.get(derive)?.isStatic;
    return input!.isError && derives.dependenciesOf(derive).derives.some((name) => derives.errorMakers.includes(name));
  }
}

function annotatedNodesIn(type: Type): t.Node[] {
  if (type.kind === "named") return type.declaration.annotated;
  const parts = type.kind === "union" ? type.alternatives : "members" in type ? type.members : [];
  const operands = type.kind === "object" ? (type.parts ?? []).map(({ declaration }) => declaration) : [];
  return [...parts, ...operands].flatMap(({ annotated }) => annotated);
}
