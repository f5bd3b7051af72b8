import * as t from "@babel/types";
import { rootName, selectorsOf } from "../../syntax/attributes/format-string";
import { FORMATTING_DERIVES } from "../../syntax/attributes/schema";
import { only } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { typeAsValue } from "../../diagnostics/messages/call-sites";
import { fail, Problem, unlessProblem } from "../../diagnostics/problems";
import { snakeCase } from "../../names";
import { pathOf } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import type { DeriveSite } from "../../syntax/sites/site";
import { contains, rangeOf, type Span } from "../../source";
import { boundFieldsOf, hasPrivateMembers } from "../from-syntax/class-facts";
import { ancestry, constructorOf } from "../from-syntax/classes";
import { memberKey } from "../model/combine";
import { Evaluator } from "../from-syntax/evaluate";
import { GLOBAL_VALUES } from "../model/globals";
import { isDeferred } from "../model/deferred";
import { Model } from "./model";
import { describe } from "../model/relate";
import { deferredTags, resolved, withResolvedTags } from "../model/resolve-deferred";
import type { ShapeOptions } from "../shapes/shape-builder";
import { dependenciesOf } from "./dependencies";
import type { ClassInfo, ObjectType, Type, Unfolded } from "../model/type";
import { leavesOf, annotatedNodesOf, primitiveOf, unfold } from "../model/unfold";

/** What a call site names, before anything hidden in it is read. */
export interface WrittenTarget {
  type: Type;
  options: ShapeOptions;
  span: Span;
}

/** These would build, with a wrong result or a needless error, on a type whose keys or literals were not spelt out. */
const NEEDS_MEMBERS =
  /^(IsVariant|(Try)?Unwrap|Match|Variants|TryFrom|TryInto|Default|(Partial)?Ord|Add|Sub|Mul|Div|Neg|Sum|Product)$/;
/** These serve a record or a string as one value. */
const TAKES_WHOLE = /^(Index|Into|Deref|As|From$|Constructor)/;
const CONSTRUCTS =
  /^(Constructor|Default|From|FromStr|Deserialize|Sum|Product|Add|Sub|Mul|Div|Rem|Sh[lr]|Bit(And|Or|Xor)|Not|Neg)$/;

function constantOf(
  evaluator: Evaluator,
  node: t.Node,
): { declaration: Declaration; keys: NonNullable<ShapeOptions["keys"]> } {
  const span = evaluator.source.spanOf(node);
  const name = (pathOf(node) ?? fail(span, messages.badTarget())).join(".");
  if (evaluator.isImported(node)) evaluator.context.permit(span);
  const declaration = evaluator.valueNamed(node, true) ?? fail(span, messages.notDeclared(name));
  const members = evaluator.context.evaluatorOf(declaration.span.file).constants.membersOf(declaration);
  return { declaration, keys: [...(members ?? fail(span, messages.notConstant(name))).values()] };
}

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

/** The names that a class's formats use, and that are neither its own fields nor variables. */
function unboundNames(model: Model, type: Type, own: ObjectType): string[] {
  const attributes = model.attributeStore.attributes(annotatedNodesOf(type), "record");
  const calls = FORMATTING_DERIVES.flatMap((derive) => {
    const { layout, alt } = attributes.get(snakeCase(derive)) ?? {};
    return [layout?.kind === "format" ? layout.call : [], alt ?? []].flat();
  });
  const doc = attributes.option("display", "doc_comments") && attributes.doc(false)?.text;
  const names = [
    ...calls.flatMap(({ format }) => selectorsOf(format).flatMap((selector) => rootName(selector) ?? [])),
    ...calls.flatMap(({ args }) => args.flatMap(({ value }) => value.references.map(({ name }) => name))),
    ...(doc ? (doc.match(/(?<=\{)[\w$]+/g) ?? []) : []),
  ];
  const { declarations } = model.evaluatorOf(own.class!.declaration.span.file);
  const isBound = (name: string): boolean =>
    /^(_.*|self|this|message)$/.test(name) ||
    GLOBAL_VALUES.has(name) ||
    calls.some(({ args }) => args.some((each) => each.name === name)) ||
    own.members.some((member) => member.name === name) ||
    declarations.find("value", [name], own.class!.declaration.span.start) !== undefined;
  return names.filter((name) => !isBound(name));
}

/** A class works without the fields of a parent in another file, unless it must build, print or skip them. */
function needsParent(model: Model, type: Type, own: ObjectType, derives: readonly string[]): boolean {
  if (
    derives.some((derive) => dependenciesOf(derive).entersFields && model.resolutionPolicy.affectsDerive(type, derive))
  )
    return true;
  const constructs = derives.some((derive) => CONSTRUCTS.test(derive));
  if (constructs && own.class!.parameters.some(({ field }) => field === undefined)) return true;
  const names = unboundNames(model, type, own);
  const inherits = constructs && !constructorOf(own.class!.node);
  if (names.length === 0 && !inherits) return false;
  const whole = unlessProblem(() => model.peek(() => unfold(resolved(type))));
  if (whole?.kind !== "object") return false;
  const isRequired = ({ field, hasDefault }: ClassInfo["parameters"][number]): boolean =>
    field !== undefined && !hasDefault && !whole.members.find((member) => memberKey(member) === field)?.optional;
  return (
    whole.members.some(({ name }) => names.includes(name)) || (inherits && whole.class!.parameters.some(isRequired))
  );
}

/** Whether a parent in another file has something that these derives cannot find at run time. */
function gainsFromParent(model: Model, type: Type, derives: readonly string[]): boolean {
  const wanted = derives.filter((derive) => dependenciesOf(derive).entersFields);
  if (wanted.length === 0) return false;
  const isTelling = (info: ClassInfo): boolean => {
    const alsoDerives = (names: readonly string[]): boolean => model.inputs.isDerived(info.declaration, names);
    // Only its declaration says which fields a parent's Debug hides.
    if (wanted.includes("Debug") && alsoDerives(["Debug"])) return true;
    if (wanted.includes("Clone") && boundFieldsOf(info).length > 0) return true;
    return hasPrivateMembers(info) && alsoDerives(wanted);
  };
  const look = (): boolean => {
    const parents = ancestry(resolved(type)).flatMap((each) => (each.kind === "object" && each.class) || []);
    return parents.slice(ancestry(type).length - 1).some(isTelling);
  };
  return unlessProblem(() => model.peek(look)) ?? false;
}

function isUnread(leaf: Unfolded): boolean {
  return (leaf.kind === "object" || leaf.kind === "unknown") && leaf.problem !== undefined;
}

/** The type as far as these derives need it read. What builds without another file is not made to depend on one. */
export function derivedType(model: Model, type: Type, { tag }: ShapeOptions, derives: readonly string[]): Type {
  if (!isDeferred(type)) return withResolvedTags(type, tag);
  const leaves = leavesOf(type);
  const whole = (): Type => (tag === undefined ? resolved(type) : withResolvedTags(resolved(type), tag));
  if (leaves.some(isUnread) || leaves.length === 0) return whole();
  const own = only(leaves);
  if (own?.kind === "object" && own.class) {
    if (needsParent(model, type, own, derives)) return whole();
    // A stored hash must not depend on whether the host lets a parent be read.
    if (derives.includes("Hash") && gainsFromParent(model, type, ["Hash"])) return whole();
    return (gainsFromParent(model, type, derives) && unlessProblem(whole)) || type;
  }
  if (derives.some((derive) => model.resolutionPolicy.affectsDerive(type, derive))) return whole();
  if (own?.kind === "unknown" && !derives.every((derive) => dependenciesOf(derive).entersFields)) return whole();
  const isNumber = /number|bigint/.test(primitiveOf(type) ?? "");
  const isWanted =
    derives.some((derive) => NEEDS_MEMBERS.test(derive)) && !derives.some((derive) => TAKES_WHOLE.test(derive));
  const isPartlyRead = leaves.length > 1 || own?.kind === "object";
  return ((isPartlyRead || (isWanted && !isNumber)) && unlessProblem(whole)) || type;
}

export function refuseUnreadable(type: Type, span: Span): void {
  for (const leaf of leavesOf(type)) {
    if ((leaf.kind === "object" || leaf.kind === "unknown") && leaf.problem) throw leaf.problem;
  }
  if (type.kind === "instance") fail(span, messages.notDeclared(type.name));
  if (unfold(type).kind === "unknown" && type.kind !== "named") fail(span, messages.unreadableType(describe(type)));
}

/** Why a union's tag could not be read, if it has one that is hidden. */
export function tagProblem(type: Type, tag: string | undefined): Problem | undefined {
  try {
    for (const { members } of deferredTags(type, tag)) for (const member of members) resolved(member.type());
    return undefined;
  } catch (problem) {
    if (problem instanceof Problem) return problem;
    throw problem;
  }
}
