import type * as t from "@babel/types";
import { remember } from "../../collections";
import { LIMITS, unlessProblem } from "../../diagnostics";
import { contains, NOWHERE, rangeOf, type Span } from "../../source";
import { commentsOf } from "../../syntax/attributes";
import { commentsSay } from "../../syntax/reader/comments";
import { withCollections } from "../from-syntax/iterables";
import { componentsOf, reaches } from "../model/components";
import { deferredParts, isResolvable, resolvableParts, surfaceOf } from "../model/deferred/parts";
import { exactly } from "../model/deferred/exact";
import { resolved } from "../model/deferred/resolve";
import { primitive, UNDEFINED, unionOf, UNKNOWN, type Type } from "../model/type";
import { primitivesOf, unfold } from "../model/unfold";
import { mayAffect } from "./attribute-search";
import type { Invocation } from "./derive-inputs";
import type { Model } from "./model";
import type { DeriveDependencies } from "./registry";

/** Where the file being expanded uses a type that was followed out of it. */
interface FollowedUse {
  type: Type;
  span: Span;
}

/**
 * Decides whether a field's deferred type is read or left to run time. It is read if the derive cannot work without it,
 * or if it affects the derive: it has one of the derive's attributes, or a companion that does the derive's work.
 */
export class ResolutionPolicy {
  private readonly answers = new Map<string, Map<Type, boolean>>();
  private readonly uses: FollowedUse[] = [];

  constructor(private readonly model: Model) {}

  /** See `Types.follow`. */
  follow(written: Type, derive: string, usedAt: Span): Type {
    const { derives, inputs, types, evaluator } = this.model;
    const { exactTypes, fieldType, entersFields, plainTypes } = derives.needsOf(derive);
    const type = inputs.asDerived(written, derives.dependenciesOf(derive).derives);
    const deferred = resolvableParts(type);
    if (deferred.length === 0) return exactTypes ? exactly(type) : type;

    const mustBeRead = exactTypes ?? fieldType?.(type, types);
    // Derives that enter fields must all see the same collections, even one that reads the type in any case.
    const isAffected = (!mustBeRead || entersFields) && this.affectsDerive(type, derive);
    if (!mustBeRead && !isAffected) {
      const depth = plainTypes === "arrays" ? DEEPEST_ARRAY : 0;
      return (plainTypes && this.model.fromSyntaxAlone(() => asPrimitives(type, depth))) ?? type;
    }
    const read = (part: Type): Type => resolved(isAffected ? withCollections(part) : part);
    const result = read(type);
    for (const part of deferred) {
      const written = deferredParts(part)[0]!.resolve!.origin.span;
      const span = [written, usedAt].find(({ file }) => file === evaluator.source);
      if (span) this.uses.push({ type: read(part), span });
    }
    return exactTypes ? exactly(result) : result;
  }

  affectsDerive(type: Type, derive: string): boolean {
    const answers = remember(this.answers, derive, () => new Map());
    const { otherAttributes } = this.model.derives.needsOf(derive);
    const affects = (part: Type): boolean =>
      this.affects(part, derive, true) || (otherAttributes?.(part, this.model.types) ?? false);
    return resolvableParts(type).some((part) => remember(answers, part, () => this.model.peek(() => affects(part))));
  }

  /** Reads as much of a type as the cheap `mayAffect` cannot rule out, and looks for attributes in that. */
  affects(part: Type, derive: string, countsCompanions: boolean): boolean {
    const { model } = this;
    const dependencies = model.derives.dependenciesOf(derive);
    if (!mayAffect(model, dependencies, part)) return false;
    const invocationOf = (type: Type): Invocation | undefined => model.inputs.invocationFor(type, dependencies.derives);
    const see = (type: Type): Type => {
      const isWorthReading = isResolvable(type) && mayAffect(model, dependencies, type);
      const read = isWorthReading ? this.resolvedIfAble(withCollections(type), dependencies) : type;
      const invocation = invocationOf(read);
      return invocation && this.isDoneByValues(invocation) ? UNKNOWN : read;
    };
    const hasAttribute = (node: t.Node): boolean => commentsSay(node, dependencies.attribute);

    const surface = surfaceOf(part, see);
    if (countsCompanions && surface.some(invocationOf)) return true;
    const seen = new Set(surface);
    for (const type of seen) {
      if (type.resolve) continue;
      if (seen.size > LIMITS.members.most || annotatedNodesIn(type).some(hasAttribute)) return true;
      if (dependencies.entersFields || !("members" in type)) for (const each of componentsOf(type)) seen.add(see(each));
    }
    return false;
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
    const canBeLeft = dependencies.entersFields && !mayAffect(this.model, { ...dependencies, derives: [] }, type);
    return canBeLeft ? type : resolved(type);
  }

  /** Whether values do the work themselves at run time: an instance has its derived methods, and an error its message. */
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

/** `type List = List[]` would otherwise have no end. */
const DEEPEST_ARRAY = 4;
const NULL: Type = { kind: "literal", value: null };

/**
 * An imported type as the primitives, or arrays of them, that it stands for. That spares its users the helper that
 * handles any value. Names are dropped, since a value whose type is not read is printed without them.
 */
function asPrimitives(written: Type, arrayDepth: number): Type | undefined {
  const type = resolved(written);
  const kinds = primitivesOf(type);
  if (kinds?.size) {
    const parts = [...kinds].flatMap((kind) => (kind === "nullish" ? [NULL, UNDEFINED] : primitive(kind)));
    return unionOf(parts, NOWHERE);
  }
  const body = unfold(type);
  if (arrayDepth === 0 || body.kind !== "array" || body.extras) return undefined;
  const item = asPrimitives(body.item, arrayDepth - 1);
  return item && { ...body, item };
}
