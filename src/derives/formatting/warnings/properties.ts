// Warns of a property that a value does not have, as in `{user.nmae}`. TypeScript does not check formats.
import * as t from "@babel/types";
import { freeReferences } from "../../../syntax/attributes";
import { only, remember, unique } from "../../../collections";
import { closest, listed, messages, type Message } from "../../../diagnostics";
import type { BoundCall, BoundExpression } from "../../../format";
import { forEachChild, holdsNode, memberName, unwrap, type Site } from "../../../syntax";
import {
  describe,
  expressionType,
  isCall,
  isMember,
  isNullish,
  leavesOf,
  presentPart,
  primitiveOf,
  unfold,
  UNKNOWN,
} from "../../../types";
import type { Type, TypeOfName } from "../../../types";
import { excerptOf, type Source, type Span } from "../../../source";
import { propertiesOf } from "./property-names";
import type { Review } from "../../../warnings";

type Access = t.MemberExpression | t.OptionalMemberExpression;

/** An array's methods whose callback takes an item first. */
const TAKES_ITEMS = /^(map|flatMap|filter|find(Last)?(Index)?|some|every|forEach)$/;
const OTHER_WORD_FOR: Record<string, string | undefined> = { length: "size", size: "length", len: "length" };

interface Finding {
  span: Span;
  about: Message;
}

/**
 * For each access under a test, as in `isCircle(self) ? self.radius : 0`, the finding in each variant of the union.
 * It is reported only if every variant lacks the property, since the test may keep the others out.
 */
type Branches = Map<string, ((Finding & { site: Site }) | undefined)[]>;

interface Context {
  site: Site;
  file: Source;
  typeOfName: TypeOfName;
  /** The value being printed, if the node is `self`. It has its tag, though that is no field. */
  selfOf?: (node: t.Node) => { name: string; tag?: string } | undefined;
  /** A value may have been narrowed to a subtype, or given more properties. Only a likely typo is then reported. */
  isLoose: boolean;
  branches?: Branches;
  isInBranch?: boolean;
}

function mayNarrow(node: t.Node): boolean {
  return isCall(node) || (node.type === "BinaryExpression" && /^in(stanceof)?$/.test(node.operator));
}

function isAsserted(node: t.Node): boolean {
  if (node.type === "TSAsExpression" || node.type === "TSTypeAssertion") return true;
  return isMember(node)
    ? isAsserted(node.object)
    : "expression" in node && t.isNode(node.expression) && isAsserted(node.expression);
}

function itemTypeOf(list: t.Node, typeOfName: TypeOfName): Type | undefined {
  const type = unfold(presentPart(expressionType(list, typeOfName, true)));
  return type.kind === "array" && !isAsserted(list) ? type.item : undefined;
}

/** Adds the types of `list[0]`, and of the parameters in `known`. */
function extended(outer: TypeOfName, known: ReadonlyMap<t.Node, Type> = new Map()): TypeOfName {
  const typeOfName: TypeOfName = (node) =>
    known.get(node) ??
    outer(node) ??
    (isMember(node) && t.isNumericLiteral(node.property) ? itemTypeOf(node.object, typeOfName) : undefined);
  return typeOfName;
}

/** In `list.map((item) => …)`, each use of `item` with its type. */
function callbackTypes(node: t.Node, typeOfName: TypeOfName): Map<t.Node, Type> | undefined {
  if (!isCall(node) || !isMember(node.callee) || !TAKES_ITEMS.test(memberName(node.callee) ?? "")) return undefined;
  const [callback] = node.arguments;
  if (!t.isArrowFunctionExpression(callback) || !t.isExpression(callback.body)) return undefined;
  const [parameter] = callback.params;
  const item = t.isIdentifier(parameter) && !parameter.typeAnnotation && itemTypeOf(node.callee.object, typeOfName);
  if (!item) return undefined;
  const uses = freeReferences(callback.body).free.filter((each) => t.isIdentifier(each, { name: parameter.name }));
  return new Map(uses.map((use) => [use, item]));
}

/** `{n.2}` lacks the colon of `{n:.2}`. */
function missingColon(digits: Span, owner: Type): Finding {
  const { file, start, end } = digits;
  const precision = `:.${excerptOf(digits)}`;
  const about = {
    ...messages.unknownProperty(excerptOf(digits), describe(owner), `For a precision, write \`${precision}\`.`),
    replacement: file.text[end] === "}" ? precision : undefined,
  };
  return { span: file.span(start - 1, end), about };
}

function findingFor(review: Review, node: Access, isCalled: boolean, context: Context): Finding | undefined {
  const name = memberName(node);
  if (name === undefined || node.property.type === "PrivateName" || isAsserted(node.object)) return undefined;
  const owner = presentPart(expressionType(node.object, context.typeOfName, true));
  const self = context.selfOf?.(unwrap(node.object));
  const leaves = leavesOf(owner).filter((leaf) => !isNullish(leaf));
  const tuple = only(leaves);
  const isPastEnd =
    tuple?.kind === "tuple" &&
    tuple.members.every((each) => each.access !== "rest") &&
    Number(name) >= tuple.members.length;
  const declares = (leaf: Type): boolean => leaf.kind === "object" && leaf.members.some((each) => each.name === name);
  const isIndex = /^\d+$/.test(name);
  const isNumber = /^(number|bigint)$/.test(primitiveOf(owner) ?? "");
  if (leaves.some(declares) || name === self?.tag || (isIndex && !isPastEnd && !isNumber)) return undefined;
  const lists = leaves.flatMap((leaf) => propertiesOf(leaf, review.hasErrorTypes()) ?? []);
  if (lists.length === 0 || lists.length < leaves.length) return undefined;
  if (lists.some(({ names, inherited }) => names.includes(name) || inherited.includes(name))) return undefined;

  const span = context.file.spanOf(node.property);
  if (isIndex && isNumber && context.file.text[span.start - 1] === ".") return missingColon(span, owner);

  const names = unique(lists.flatMap((each) => each.names));
  const nearest = closest(name, names) ?? names.find((each) => each === OTHER_WORD_FOR[name]);
  const mayExist = context.isLoose || (isCalled && lists.some((each) => each.mayHaveMethods));
  // A derived method, such as `add`, may be within a typo of a field.
  const mayBeDerived =
    isCalled &&
    leaves.some((leaf) => leaf.kind === "object" && leaf.class && !leaf.class.methods.includes(nearest ?? ""));
  if ((mayExist && !nearest) || mayBeDerived) return undefined;
  const isOwnType = leaves.every(({ kind }) => kind === "object");
  const fix = nearest ? `Write \`${nearest}\`.` : isOwnType ? `Use one of ${listed(names)}.` : "Name one that it has.";
  // Escapes in a format can leave a node's place a little off.
  const replacement = excerptOf(span) === name ? nearest : undefined;
  return { span, about: { ...messages.unknownProperty(name, self?.name || describe(owner), fix), replacement } };
}

function checkAccess(review: Review, node: Access, isCalled: boolean, context: Context): void {
  const { site, file, branches, isInBranch } = context;
  const finding = findingFor(review, node, isCalled, context);
  if (branches && isInBranch)
    remember(branches, `${file.filename} ${node.end}`, () => []).push(finding && { ...finding, site });
  else if (finding) review.warnFor(site, finding.span, finding.about);
}

function visit(review: Review, node: t.Node, context: Context, isCalled = false): void {
  if (isMember(node)) checkAccess(review, node, isCalled, context);
  const known = callbackTypes(node, context.typeOfName);
  const test =
    t.isConditionalExpression(node) || t.isIfStatement(node) ? node.test : t.isLogicalExpression(node) && node.left;
  const isLoose = context.isLoose || (test && holdsNode(test, mayNarrow));
  const isInBranch = context.isInBranch || Boolean(test);
  const inner = {
    ...context,
    isLoose,
    isInBranch,
    typeOfName: known ? extended(context.typeOfName, known) : context.typeOfName,
  };
  forEachChild(node, t.VISITOR_KEYS, (child, key) => visit(review, child, inner, key === "callee"));
}

function checkExpression(
  review: Review,
  { site, shape, variant, snippet, meanings, typeOfName }: BoundExpression,
  branches: Branches,
): void {
  const isSelf = (node: t.Node): boolean => {
    const meaning = meanings.get(node);
    return !Array.isArray(meaning) && meaning?.isSelf === true;
  };
  const { file } = snippet.span;
  // The type that `self` is given has the fields alone. A union's format may also name those of another variant.
  const isPartial = variant.form === "object" && (!variant.isWhole || variant.unions.length > 0);
  const typeOfSelf = variant.class && shape.kind === "union" ? UNKNOWN : shape.type;
  visit(review, snippet.node, {
    site,
    file,
    typeOfName: extended((node) => (isSelf(node) && (isPartial || variant.class) ? typeOfSelf : typeOfName(node))),
    selfOf: (node) => (isSelf(node) ? { name: shape.name, tag: shape.tagField } : undefined),
    isLoose: !file.isTypeScript,
    branches,
  });
}

/** Tells whether a variable of some name is ever tested or passed to a function, either of which may narrow its type. */
function narrowingIn(review: Review): (name: string) => boolean {
  const calls = new Set<t.Node>(review.bindings.calls.map(({ site }) => site.path.node));
  const known = new Map<string, boolean>();
  return (name) =>
    remember(known, name, () =>
      review.identifiersNamed(name).some(({ parent }) => !calls.has(parent) && mayNarrow(parent)),
    );
}

function checkCall(
  review: Review,
  { site, captured, typeOfName }: BoundCall,
  mayBeNarrowed: (name: string) => boolean,
): void {
  const file = review.source;
  for (const node of [...site.args, ...captured.map((snippet) => snippet.node)]) {
    if (t.isIdentifier(node) || t.isLiteral(node)) continue;
    const free = new Set<t.Node>(freeReferences(node).free);
    const isNarrowed = [...free].some((each) => t.isIdentifier(each) && mayBeNarrowed(each.name));
    visit(review, node, {
      site,
      file,
      typeOfName: extended((each) => (free.has(each) ? typeOfName(each) : undefined)),
      isLoose: isNarrowed || !file.isTypeScript,
    });
  }
}

export function checkProperties(review: Review): void {
  const { expressions, calls } = review.bindings;
  const branches: Branches = new Map();
  for (const each of expressions) if (!t.isIdentifier(each.snippet.node)) checkExpression(review, each, branches);
  for (const findings of branches.values())
    if (findings.every((each) => each !== undefined))
      for (const { site, span, about } of findings) review.warnFor(site, span, about);
  const mayBeNarrowed = narrowingIn(review);
  for (const each of calls) checkCall(review, each, mayBeNarrowed);
}
