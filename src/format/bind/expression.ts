// Binds an argument or a chain in an attribute's format, which may be any expression.
import * as t from "@babel/types";
import { remember } from "../../collections";
import { fail, messages } from "../../diagnostics";
import { objectOf } from "../../emit/code";
import type { Reference, Snippet } from "../../syntax/attributes";
import { memberName, unwrap } from "../../syntax";
import { expressionType, isMember, localTypesAt, UNKNOWN, withSafeChains } from "../../types";
import type { Field, Type, TypeOfName } from "../../types";
import type { BoundExpression } from "../bindings";
import { parseInnerCall, withFormatCalls } from "../parse";
import { asOperand, type FieldPath, type Meaning, type Operand, type Template } from "../template";
import { bindAttribute } from "./attribute";
import type { Scope } from "./scope";
import { tracedType } from "./targets";

/** `nearer` gives the names that hide those of the scope. */
export function bindExpression(
  scope: Scope,
  written: Snippet,
  nearer?: (name: Reference) => Meaning | undefined,
): Meaning {
  const snippet = withFormatCalls(written, (reference) => isFormatFunction(scope, reference));
  const inner = new Map<t.Node, BoundExpression[]>();
  const meanings = new Map<t.Node, Meaning | undefined>();
  for (const reference of snippet.references) {
    const { node } = reference;
    if (t.isCallExpression(node)) meanings.set(node, bindInnerCall(scope, written, node, inner));
    else meanings.set(node, nearer?.(reference) ?? scope.reference(reference));
  }
  const whole = meanings.get(snippet.node);
  if (!whole) checkPrivateNames(scope, snippet);

  const { context, shape, variant, attribute, options } = scope;
  const { node, span } = snippet;
  const operands = new Map([...meanings].map(([each, meaning]) => [each, meaning && asOperand(meaning, span)]));
  const typeOfName: TypeOfName = (each) => typeOf(scope, operands.get(each));
  const safe = withSafeChains(snippet, typeOfName);
  const isInner = options.call !== undefined;
  const bound = { site: context.site, shape, variant, attribute, snippet: safe, meanings, typeOfName, inner, isInner };
  scope.bindings.expressions.push(bound);
  options.call?.expressions.push(bound);

  if (whole) return whole;
  const fieldNames = (): string[] =>
    variant.fields.flatMap(({ access, label, name }) => (access === "self" ? [] : (label ?? name)));
  for (const each of snippet.references) if (!meanings.get(each.node)) context.checkVariable(each, fieldNames);
  const type = expressionType(node, typeOfName);
  return {
    origin: { kind: "expression", snippet: safe, operands },
    type: type === UNKNOWN ? tracedType(context, node, typeOfName) : type,
    within: fieldPathOf(node, meanings),
    span,
  };
}

/** Inside one variant, `self` has that variant's fields. */
function typeOf({ variant }: Scope, operand: Operand | undefined): Type | undefined {
  return operand?.isSelf && variant.form === "object" ? objectOf(variant) : operand?.type;
}

/** Whether a name is the macro's `format`. Since only a comment uses it, it need not be imported. */
export function isFormatFunction(scope: Scope, { name, span }: Reference): boolean {
  if (scope.fieldNamed(name) || scope.options.call?.locals.has(name)) return false;
  const declaration = scope.context.types.lookUp("value", [name], span);
  if (!declaration) return name === "format";
  return declaration.import?.name === "format" && scope.context.isMacroSpecifier(declaration.import.from);
}

/** Binds a `format(…)` inside an expression, and lists that call's own expressions in `inner`. */
function bindInnerCall(
  scope: Scope,
  snippet: Snippet,
  call: t.CallExpression,
  inner: Map<t.Node, BoundExpression[]>,
): Template {
  const itemTypes = localTypesAt(snippet.node, call, (node) => {
    const reference = snippet.references.find((each) => each.node === node);
    const found = reference && scope.reference(reference);
    return Array.isArray(found) ? undefined : typeOf(scope, found);
  });
  const locals = new Map(scope.options.call?.locals);
  for (const name of snippet.localsAt.get(call)!) locals.set(name, itemTypes.get(name) ?? locals.get(name) ?? UNKNOWN);
  const expressions = remember(inner, call, () => []);
  return bindAttribute(scope.with({ call: { locals, expressions } }), parseInnerCall(snippet, call), true);
}

function checkPrivateNames({ variant, options }: Scope, { node: root, span: { file } }: Snippet): void {
  const owner = variant.class;
  t.traverseFast(root, (node) => {
    if (node.type !== "PrivateName") return;
    const name = `#${node.id.name}`;
    const isDeclared = owner?.node.body.body.some(
      (member) => "key" in member && t.isPrivateName(member.key) && member.key.id.name === node.id.name,
    );
    if (!isDeclared) fail(file.spanOf(node), messages.unknownName(name, "Name a private member of this class."));
    if (options.isOutsideClass) fail(file.spanOf(node), messages.privateField(name, owner!.declaration.name));
  });
}

/** Where a chain of plain names such as `at.x` leads, if it starts at a field. Given `fields`, `self.at.x` does too. */
export function fieldPathOf(
  written: t.Node,
  meanings: BoundExpression["meanings"],
  fields: readonly Field[] = [],
): FieldPath | undefined {
  const operandAt = (node: t.Node): Operand | undefined => {
    const meaning = meanings.get(unwrap(node));
    return Array.isArray(meaning) ? undefined : meaning;
  };
  const node = unwrap(written);
  const own = operandAt(node)?.field;
  if (own) return { field: own, path: [] };
  const name = memberName(node);
  if (!isMember(node) || name === undefined) return undefined;
  if (operandAt(node.object)?.isSelf) {
    const isPrivate = t.isPrivateName(node.property);
    const field = fields.find((each) => each.name === name && (each.access === "private") === isPrivate);
    return field && { field, path: [] };
  }
  const outer = fieldPathOf(node.object, meanings, fields);
  return outer && { field: outer.field, path: [...outer.path, name] };
}
