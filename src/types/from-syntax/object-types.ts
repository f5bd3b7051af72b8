import type * as t from "@babel/types";
import { unlessProblem } from "../../diagnostics/problems";
import { annotationOf, keyName, pathOf, returnTypeOf, typeArgumentsOf } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import { asObject, extend, override } from "../model/combine";
import { constantValue } from "./constants";
import { Evaluator } from "./evaluate";
import { indexOf, signaturesOf } from "../model/index-signatures";
import { isDeferred } from "../model/deferred";
import { FUNCTION, UNKNOWN, type Index, type Member, type ObjectType, type Type } from "../model/type";
import { unfold } from "../model/unfold";
import type { Bindings } from "../model/context";

/** A parent of an interface, as written and as read. */
interface Parent {
  type: Type;
  node: t.Node;
}

/** The name of a member. A computed one is known if it is a constant, which may take another file to find out. */
export function memberNameOf(
  evaluator: Evaluator,
  node: t.Node & { key: t.Node },
  follows: boolean,
): string | undefined {
  const isComputed = Boolean(Reflect.get(node, "computed"));
  const written = keyName(node.key, isComputed) ?? (isComputed ? constantValue(node.key)?.value : undefined);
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

function annotatedType(evaluator: Evaluator, node: t.Node, bindings: Bindings): Type {
  const annotation = annotationOf(node) ?? returnTypeOf(node);
  return annotation ? evaluator.evaluate(annotation, bindings) : UNKNOWN;
}

export function indexIn(evaluator: Evaluator, elements: readonly t.Node[], bindings: Bindings): Index | undefined {
  const read = (node: t.Node): Type => annotatedType(evaluator, node, bindings);
  const signatures = elements.filter((node) => node.type === "TSIndexSignature").filter((node) => !node.static);
  return indexOf(signatures.map((node) => ({ key: read(node.parameters[0]!), item: read(node) })));
}

function signatureMember(
  evaluator: Evaluator,
  node: t.TSPropertySignature | t.TSMethodSignature,
  name: string,
  bindings: Bindings,
): Member {
  const isFunction = node.type === "TSMethodSignature" && node.kind !== "get";
  const read = (inner: Bindings): Type => (isFunction ? FUNCTION : annotatedType(evaluator, node, inner));
  return {
    name,
    access: "property",
    type: evaluator.memberType(name, node, bindings, read),
    optional: Boolean(node.optional),
    readonly: node.type === "TSPropertySignature" && Boolean(node.readonly),
    isMethod: node.type === "TSMethodSignature",
    annotated: [node],
    span: evaluator.source.spanOf(node),
  };
}

export function objectType(
  evaluator: Evaluator,
  whole: t.Node,
  elements: readonly t.TSTypeElement[],
  bindings: Bindings,
  follows = false,
): Type {
  if (elements.some(({ type }) => type === "TSCallSignatureDeclaration" || type === "TSConstructSignatureDeclaration"))
    return FUNCTION;
  const index = indexIn(evaluator, elements, bindings);
  const [first] = elements;
  if (index && elements.length === 1 && first?.type === "TSIndexSignature")
    return { kind: "record", ...index, readonly: Boolean(first.readonly), isSignature: true };
  const members: Member[] = [];
  const unnamed: (t.TSPropertySignature | t.TSMethodSignature)[] = [];
  for (const node of elements) {
    if (node.type !== "TSPropertySignature" && (node.type !== "TSMethodSignature" || node.kind === "set")) continue;
    const name = memberNameOf(evaluator, node, follows);
    if (name === undefined) unnamed.push(node);
    else members.push(signatureMember(evaluator, node, name, bindings));
  }
  const isOptionalSymbol = ({ key, optional }: (typeof unnamed)[number]): boolean =>
    Boolean(optional && unlessProblem(() => isSymbolKey(evaluator, key, follows)));
  const object: Type = {
    kind: "object",
    members: override(members),
    open: Boolean(index) || unnamed.length > 0,
    lacksOnlySymbols: !index && unnamed.length > 0 && unnamed.every(isOptionalSymbol),
    index,
  };
  if (follows || !unnamed.some(({ key }) => evaluator.isImported(key))) return object;
  return evaluator.deferred(object, whole, bindings, () => objectType(evaluator, whole, elements, bindings, true));
}

/** An unreadable parent is recorded, not thrown: a field of this type can still be handled at run time. */
function parentObject(evaluator: Evaluator, { type, node }: Parent): ObjectType {
  const inner = unfold(type);
  const isReadable = inner.kind !== "union" && inner.kind !== "tuple";
  return isReadable
    ? asObject(type)
    : { kind: "object", members: [], open: true, problem: evaluator.unreadableProblem(node) };
}

/** One part of an interface, which may be declared in several. */
function interfacePart(evaluator: Evaluator, part: t.TSInterfaceDeclaration, bindings: Bindings): Type[] {
  const parents = (part.extends ?? []).map((node) =>
    evaluator.reference(node.expression, typeArgumentsOf(node), bindings, node),
  );
  return [...parents, objectType(evaluator, part.body, part.body.body, bindings)];
}

export function interfaceType(
  evaluator: Evaluator,
  declaration: Declaration,
  args: readonly Type[],
  asked: Bindings["asked"],
): Type {
  const nodes = declaration.nodes as t.TSInterfaceDeclaration[];
  const bindings = nodes.map((node) => evaluator.bind(node, args, asked));
  const parts = nodes.flatMap((node, index) => interfacePart(evaluator, node, bindings[index]!));
  const written = nodes.flatMap((node) => [...(node.extends ?? []), node.body]);
  for (const augmentation of evaluator.context.augmentationsOf(declaration)) {
    parts.push(evaluator.named(augmentation, [...args]).body());
    written.push(nodes[0]!.body);
  }
  // Any other package may add to a package's interface, and we see only what the project does.
  if (evaluator.source.isInstalled && parts.some(({ kind }) => kind !== "record")) {
    parts.push({ kind: "object", members: [], mayHoldMore: true });
    written.push(nodes[0]!.body);
  }
  if (parts.length === 1) return parts[0]!;
  return evaluator.combined(
    nodes[0]!.id,
    bindings[0]!,
    parts,
    (types) => {
      if (types.some((type) => unfold(type).kind === "function")) return FUNCTION;
      const objects = types.map((type, index) => parentObject(evaluator, { type, node: written[index]! }));
      // What any part of the interface declares itself comes before what any part inherits.
      const own = objects.filter((_, index) => written[index]!.type === "TSInterfaceBody");
      const members = new Set(own.flatMap((each) => each.members));
      const items = new Set(own.flatMap(({ index }) => (index ? signaturesOf(index).map(({ item }) => item) : [])));
      return extend(objects, {
        members: (earlier, later) => (members.has(earlier) && !members.has(later) ? earlier : later),
        items: (earlier, later) => (items.has(later) ? later : earlier),
      });
    },
    written.filter((_, index) => isDeferred(parts[index]!)),
  );
}

function elementMember(
  evaluator: Evaluator,
  element: t.TSTupleType["elementTypes"][number],
  index: number,
  bindings: Bindings,
): Member {
  const isRest = element.type === "TSRestType";
  const labelled = isRest ? (element.typeAnnotation as typeof element | t.TSNamedTupleMember) : element;
  const written = labelled.type === "TSNamedTupleMember" ? (labelled.elementType as t.TSType) : labelled;
  const isOptional = written.type === "TSOptionalType";
  const read = (inner: Bindings): Type => evaluator.evaluate(isOptional ? written.typeAnnotation : written, inner);
  return {
    name: String(index),
    label: labelled.type === "TSNamedTupleMember" ? labelled.label.name : undefined,
    access: isRest ? "rest" : "element",
    type: evaluator.memberType(String(index), element, bindings, read),
    optional: isOptional || (labelled.type === "TSNamedTupleMember" && Boolean(labelled.optional)),
    readonly: false,
    annotated: [element],
    span: evaluator.source.spanOf(element),
  };
}

export function tupleType(evaluator: Evaluator, node: t.TSTupleType, bindings: Bindings): Type | undefined {
  const members = node.elementTypes.map((element, index) => elementMember(evaluator, element, index, bindings));
  return members.slice(0, -1).some(({ access }) => access === "rest") ? undefined : { kind: "tuple", members };
}
