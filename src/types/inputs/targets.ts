import * as t from "@babel/types";
import { findMap } from "../../collections";
import { fail, messages, Problem, typeAsValue } from "../../diagnostics";
import { contains, rangeOf, type Span } from "../../source";
import { pathOf } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import type { DeriveSite } from "../../syntax/sites/site";
import type { Evaluator } from "../from-syntax/evaluate";
import { describe } from "../model/describe";
import { deferredTags, resolved } from "../model/deferred/resolve";
import type { Type } from "../model/type";
import { leavesOf, problemOf, unfold } from "../model/unfold";
import type { ShapeOptions } from "../shapes/shape";

/** What a call site names, before anything deferred in it is read. */
interface WrittenTarget {
  type: Type;
  options: ShapeOptions;
  span: Span;
}

/** The enum or `as const` value that a node names. */
function constantOf(evaluator: Evaluator, node: t.Node): { declaration: Declaration; keys: ShapeOptions["keys"] } {
  const span = evaluator.source.spanOf(node);
  const name = (pathOf(node) ?? fail(span, messages.badTarget())).join(".");
  if (evaluator.isImported(node)) evaluator.context.requireOtherFiles(span);
  const declaration = evaluator.valueNamed(node, true) ?? fail(span, messages.notDeclared(name));
  const members = evaluator.constantsOf(declaration).membersOf(declaration);
  return { declaration, keys: [...(members ?? fail(span, messages.notConstant(name))).values()] };
}

/** Catches `.for(Point)`, written for `.for<Point>()`. */
function refuseTypeAsValue({ source, declarations }: Evaluator, node: t.Node): void {
  const span = source.spanOf(node);
  const path = pathOf(node);
  const type = path && declarations.find("type", path, span.start);
  if (!type || !/^(alias|interface|class)$/.test(type.kind)) return;
  // A constant may share the name of its type, and so may the companion that this call makes.
  const value = type.kind === "class" ? undefined : declarations.find("value", path, span.start);
  if (!value || contains(rangeOf(value.nodes[0]), span.start)) fail(span, typeAsValue(path.join(".")));
}

export function writtenTarget(evaluator: Evaluator, site: DeriveSite): WrittenTarget {
  const { source, declarations } = evaluator;
  if (site.kind === "class")
    return { type: evaluator.named(declarations.byNode.get(site.node)!), options: {}, span: site.span };
  const { target, path } = site;
  if ("value" in target) {
    refuseTypeAsValue(evaluator, target.value);
    const { declaration, keys } = constantOf(evaluator, target.value);
    return { type: evaluator.named(declaration), options: { keys }, span: source.spanOf(target.value) };
  }
  const { second } = target;
  const type = evaluator.evaluate(target.type);
  const options: ShapeOptions = {};
  if (second?.type === "TSTypeQuery") options.keys = constantOf(evaluator, second.exprName).keys;
  else if (second?.type === "TSLiteralType" && t.isStringLiteral(second.literal)) options.tag = second.literal.value;
  else if (second) fail(source.spanOf(second), messages.badTarget());
  // A type that is not declared here has no comment here, so the statement around it carries its attributes.
  if (type.kind !== "named") options.annotated = [path.getStatementParent()!.node];
  return { type, options, span: source.spanOf(target.type) };
}

export function refuseUnreadable(type: Type, span: Span): void {
  const problem = findMap(leavesOf(type), problemOf);
  if (problem) throw problem;
  // The class of a polyfill is declared in a package, and may be derived for as any other that is.
  if (type.kind === "instance" && !type.polyfill) fail(span, messages.notDeclared(type.name));
  if (unfold(type).kind === "unknown" && type.kind !== "named") fail(span, messages.unreadableType(describe(type)));
}

/** Why a union's tag could not be read, if it has one in another file. */
export function tagProblem(type: Type, tag: string | undefined): Problem | undefined {
  try {
    for (const { members } of deferredTags(type, tag)) for (const member of members) resolved(member.type());
    return undefined;
  } catch (problem) {
    if (problem instanceof Problem) return problem;
    throw problem;
  }
}
