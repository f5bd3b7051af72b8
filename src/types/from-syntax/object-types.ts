import type * as t from "@babel/types";
import { unlessProblem } from "../../diagnostics";
import { annotationOf, keyName, pathOf, returnTypeOf, typeArgumentsOf } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import { asObject, extend, override } from "../model/operators/combine";
import { isDeferred } from "../model/deferred/parts";
import { indexOf, signaturesOf } from "../model/operators/index-signatures";
import { FUNCTION, UNKNOWN, type Index, type Member, type Named, type ObjectType, type Type } from "../model/type";
import { unfold } from "../model/unfold";
import { constantValue } from "./constants";
import type { Evaluator } from "./evaluate";
import { memberType } from "./members";
import { referencedType } from "./references";
import type { TypeNode } from "./type-node";

type Signature = t.TSPropertySignature | t.TSMethodSignature;

/** The name of a member. A computed one is known if it is a constant, which may take another file to find out. */
export function memberNameOf(evaluator: Evaluator, node: { key: t.Node }, follows: boolean): string | undefined {
  if (!Reflect.get(node, "computed")) return keyName(node.key);
  const written = constantValue(node.key)?.value;
  if (written != null) return String(written);
  const constant = evaluator.constantNamed(node.key, follows);
  return constant?.kind === "literal" && !constant.member?.computed ? String(constant.value) : undefined;
}

/** Whether a computed key is `Symbol.iterator` or the like, or a constant that holds a symbol. */
function isSymbolKey(evaluator: Evaluator, key: t.Node, follows: boolean): boolean {
  const node = evaluator.valueNamed(key, follows)?.nodes[0];
  if (node?.type !== "VariableDeclarator") return pathOf(key)?.[0] === "Symbol";
  const annotation = annotationOf(node.id);
  if (annotation) return annotation.type === "TSTypeOperator" && annotation.operator === "unique";
  return node.init?.type === "CallExpression" && pathOf(node.init.callee)?.[0] === "Symbol";
}

function annotatedType(at: TypeNode, node: t.Node = at.node): Type {
  const annotation = annotationOf(node) ?? returnTypeOf(node);
  return annotation ? at.evaluate(annotation) : UNKNOWN;
}

export function indexIn(at: TypeNode, elements: readonly t.Node[]): Index | undefined {
  const signatures = elements.filter((node) => node.type === "TSIndexSignature").filter((node) => !node.static);
  return indexOf(
    signatures.map((node) => ({ key: annotatedType(at, node.parameters[0]), item: annotatedType(at, node) })),
  );
}

function signatureMember(at: TypeNode<Signature>, name: string): Member {
  const { node, span } = at;
  const isMethod = node.type === "TSMethodSignature";
  return {
    name,
    access: "property",
    type: memberType(at, name, isMethod && node.kind !== "get" ? () => FUNCTION : annotatedType),
    optional: Boolean(node.optional),
    readonly: !isMethod && Boolean(node.readonly),
    isMethod,
    annotated: [node],
    span,
  };
}

/** `follows` says whether to read keys that are constants of other files. */
export function objectType(at: TypeNode, elements: readonly t.TSTypeElement[], follows = false): Type {
  const { evaluator } = at;
  if (elements.some(({ type }) => type === "TSCallSignatureDeclaration" || type === "TSConstructSignatureDeclaration"))
    return FUNCTION;
  const index = indexIn(at, elements);
  const [first] = elements;
  if (index && elements.length === 1 && first?.type === "TSIndexSignature")
    return { kind: "record", ...index, readonly: Boolean(first.readonly), isSignature: true };
  const members: Member[] = [];
  const unnamed: Signature[] = [];
  for (const node of elements) {
    if (node.type !== "TSPropertySignature" && (node.type !== "TSMethodSignature" || node.kind === "set")) continue;
    const name = memberNameOf(evaluator, node, follows);
    if (name === undefined) unnamed.push(node);
    else members.push(signatureMember(at.child(node), name));
  }
  const isOptionalSymbol = ({ key, optional }: Signature): boolean =>
    Boolean(optional && unlessProblem(() => isSymbolKey(evaluator, key, follows)));
  const object: Type = {
    kind: "object",
    members: override(members),
    open: Boolean(index) || unnamed.length > 0,
    lacksOnlySymbols: !index && unnamed.length > 0 && unnamed.every(isOptionalSymbol),
    index,
  };
  if (follows || !unnamed.some(({ key }) => evaluator.isImported(key))) return object;
  return at.deferred(object, () => objectType(at, elements, true));
}

/** An unreadable parent is recorded, not thrown: a field of this type can still be handled at run time. */
function asParent(type: Type, at: TypeNode): ObjectType {
  const { kind } = unfold(type);
  const isReadable = kind !== "union" && kind !== "tuple";
  return isReadable ? asObject(type) : { kind: "object", members: [], open: true, problem: at.problem() };
}

/** `written` has the body or the parent that each of the types was read from. */
function mergeParts(types: readonly Type[], written: readonly TypeNode[]): Type {
  if (types.some((type) => unfold(type).kind === "function")) return FUNCTION;
  const objects = types.map((type, index) => asParent(type, written[index]!));
  // What any part of the interface declares itself comes before what any part inherits.
  const own = objects.filter((_, index) => written[index]!.node.type === "TSInterfaceBody");
  const members = new Set(own.flatMap((each) => each.members));
  const items = new Set(own.flatMap(({ index }) => (index ? signaturesOf(index).map(({ item }) => item) : [])));
  return extend(objects, {
    members: (earlier, later) => (members.has(earlier) && !members.has(later) ? earlier : later),
    items: (earlier, later) => (items.has(later) ? later : earlier),
  });
}

/** An interface, with its parents and all the parts that it is declared in. `named` is it, or the class that it adds to. */
export function interfaceType(evaluator: Evaluator, declaration: Declaration, named: Named): Type {
  const nodes = (declaration.nodes as t.TSInterfaceDeclaration[]).map((node) => evaluator.instantiate(node, named));
  const types: Type[] = [];
  const written: TypeNode[] = [];
  const add = (at: TypeNode, type: Type): void => {
    written.push(at);
    types.push(type);
  };
  for (const part of nodes) {
    for (const parent of (part.node.extends ?? []).map((node) => part.child(node)))
      add(parent, referencedType(parent, parent.node.expression, typeArgumentsOf(parent.node)));
    const body = part.child(part.node.body);
    add(body, objectType(body, body.node.body));
  }
  const first = nodes[0]!;
  const body = first.child(first.node.body);
  for (const each of evaluator.context.augmentationsOf(declaration))
    add(body, evaluator.named(each, named.args).body());
  // Any other package may add to a package's interface, and we see only what the project does.
  if (evaluator.source.isInstalled && types.some(({ kind }) => kind !== "record"))
    add(body, { kind: "object", members: [], mayHoldMore: true });
  if (types.length === 1) return types[0]!;
  const unread = written.filter((_, index) => isDeferred(types[index]!)).map(({ node }) => node);
  return first.child(first.node.id).combined(types, (operands) => mergeParts(operands, written), unread);
}

function elementMember(at: TypeNode<t.TSType | t.TSNamedTupleMember>, index: number): Member {
  const { node: element, span } = at;
  const isRest = element.type === "TSRestType";
  const labelled = isRest ? (element.typeAnnotation as typeof element | t.TSNamedTupleMember) : element;
  const written = labelled.type === "TSNamedTupleMember" ? (labelled.elementType as t.TSType) : labelled;
  const isOptional = written.type === "TSOptionalType";
  const read = (inner: TypeNode): Type => inner.evaluate(isOptional ? written.typeAnnotation : written);
  return {
    name: String(index),
    label: labelled.type === "TSNamedTupleMember" ? labelled.label.name : undefined,
    access: isRest ? "rest" : "element",
    type: memberType(at, String(index), read),
    optional: isOptional || (labelled.type === "TSNamedTupleMember" && Boolean(labelled.optional)),
    readonly: false,
    annotated: [element],
    span,
  };
}

/** One whose rest is not last is left to the checker. */
export function tupleType(at: TypeNode, elements: t.TSTupleType["elementTypes"]): Type | undefined {
  const members = elements.map((element, index) => elementMember(at.child(element), index));
  return members.slice(0, -1).some(({ access }) => access === "rest") ? undefined : { kind: "tuple", members };
}
