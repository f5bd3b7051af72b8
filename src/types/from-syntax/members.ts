import type * as t from "@babel/types";
import { once } from "../../collections";
import { enforce, raise } from "../../diagnostics";
import type { Span } from "../../source";
import { memberIn, NeedsContext, surfaceOf } from "../model/deferred/parts";
import { resolved } from "../model/deferred/resolve";
import { UNKNOWN, type Member, type Type } from "../model/type";
import type { TypeNode } from "./type-node";

/** A required, writable property with no comments, unless `details` says otherwise. */
export function newMember(name: string, type: () => Type, span: Span, details?: Partial<Member>): Member {
  return { name, access: "property", type, optional: false, readonly: false, annotated: [], span, ...details };
}

/** A member's type, to be read when it is needed. A mapped type's member has the `original` that it was made from. */
export function memberType<Node extends t.Node>(
  at: TypeNode<Node>,
  name: string,
  read: (at: TypeNode<Node>) => Type,
  original: t.Node = at.node,
): () => Type {
  const { evaluator, bindings } = at;
  const enclosing = evaluator.context.nesting.enclosing + 1;
  enforce("nesting", enclosing, at.span);
  const readHere = (): Type => {
    if (!bindings.fromChecker) return read(at);
    const fromChecker = once(
      () => memberIn(bindings.fromChecker!(), name, original)?.type() ?? raise(at.problem(NeedsContext)),
    );
    return orFromChecker(at, read(at.withCheckerReading(fromChecker)), fromChecker);
  };
  return once(() => evaluator.enclosed(enclosing, readHere));
}

/**
 * The checker cannot be asked about `item` in `type Box<T> = { item: Awaited<T> }`, only about `Box<Date>`. So if resolving
 * a member of a generic type turns out to need the checker, its type is taken from the checker's reading of the whole.
 */
function orFromChecker(at: TypeNode, type: Type, fromChecker: () => Type): Type {
  const isGeneric = (part: Type): boolean => part.kind !== "named" || part.args.length > 0;
  const parts = surfaceOf(type, (part) => (isGeneric(part) ? part : UNKNOWN));
  const pending = parts.find(({ resolve }) => resolve?.origin.args.length);
  if (!pending) return type;
  const read = (): Type => {
    try {
      surfaceOf(type, (part) => (isGeneric(part) ? resolved(part) : UNKNOWN));
      return type;
    } catch (problem) {
      if (problem instanceof NeedsContext) return fromChecker();
      throw problem;
    }
  };
  return at.deferred(type, read, pending.resolve!.origin);
}
