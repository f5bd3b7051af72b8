import * as t from "@babel/types";

// Babel 8 renamed several TypeScript fields. Everything that differs between 7 and 8 is read through this file.

export type VisitorKeys = Readonly<Record<string, readonly string[] | undefined>>;

function field<T>(node: t.Node, key: string, otherKey?: string): T | undefined {
  const fields = node as unknown as Record<string, T | null | undefined>;
  return fields[key] ?? (otherKey === undefined ? undefined : (fields[otherKey] ?? undefined));
}

export function typeArgumentsOf(node: t.Node): t.TSType[] {
  return field<t.TSTypeParameterInstantiation>(node, "typeArguments", "typeParameters")?.params ?? [];
}

export function superTypeArgumentsOf(node: t.Class): t.TSType[] {
  return field<t.TSTypeParameterInstantiation>(node, "superTypeArguments", "superTypeParameters")?.params ?? [];
}

export function clearSuperTypeArguments(node: t.Class): void {
  for (const key of ["superTypeArguments", "superTypeParameters"]) Reflect.deleteProperty(node, key);
}

export function typeParametersOf(node: t.Node): t.TSTypeParameter[] {
  const list = Reflect.get(node, "typeParameters") as t.Node | null | undefined;
  return list?.type === "TSTypeParameterDeclaration" ? list.params : [];
}

export function parameterName(node: t.TSTypeParameter): string {
  const name = node.name as string | t.Identifier;
  return typeof name === "string" ? name : name.name;
}

export function enumMembersOf(node: t.TSEnumDeclaration): t.TSEnumMember[] {
  return field<{ members: t.TSEnumMember[] }>(node, "body")?.members ?? node.members;
}

export function mappedKeyOf(node: t.TSMappedType): { name: string; constraint: t.TSType } {
  const key = field<t.Identifier>(node, "key");
  if (key) return { name: key.name, constraint: field<t.TSType>(node, "constraint")! };
  return { name: parameterName(node.typeParameter), constraint: node.typeParameter.constraint! };
}

export function annotationOf(node: t.Node): t.TSType | undefined {
  const annotation = field<t.Node>(node, "typeAnnotation");
  return annotation?.type === "TSTypeAnnotation" ? annotation.typeAnnotation : undefined;
}

/** Babel 7 keeps the return type of a method signature under `typeAnnotation`, so try `annotationOf` too for one. */
export function returnTypeOf(node: t.Node): t.TSType | undefined {
  const annotation = field<t.Node>(node, "returnType");
  return annotation?.type === "TSTypeAnnotation" ? annotation.typeAnnotation : undefined;
}

export function templatePartsOf(node: t.TSLiteralType | t.TSTemplateLiteralType): {
  texts: string[];
  types: t.TSType[];
} {
  const template = node.type === "TSLiteralType" ? node.literal : node;
  const texts = field<t.TemplateElement[]>(template, "quasis")!.map(({ value }) => value.cooked ?? value.raw);
  return { texts, types: field<t.TSType[]>(template, "types", "expressions")! };
}

/** The module that `import("…")` names in a type. */
export function importedModuleOf(node: t.TSImportType): string | undefined {
  const written = field<t.Node>(node, "source", "argument");
  const literal = written?.type === "TSLiteralType" ? written.literal : written;
  return literal?.type === "StringLiteral" ? literal.value : undefined;
}

export function unparenthesized(node: t.TSType): t.TSType {
  return node.type === "TSParenthesizedType" ? unparenthesized(node.typeAnnotation) : node;
}

/** Looks through what does not change a value, including the counters that coverage plugins put in front of it. */
export function unwrap(node: t.Node): t.Node {
  switch (node.type) {
    case "SequenceExpression":
      return unwrap(node.expressions.at(-1)!);
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
      return unwrap(node.expression);
    default:
      return node;
  }
}

export function hasConstAssertion(node: t.Node): boolean {
  if (node.type === "SequenceExpression") return hasConstAssertion(node.expressions.at(-1)!);
  if (node.type === "TSSatisfiesExpression" || node.type === "ParenthesizedExpression") {
    return hasConstAssertion(node.expression);
  }
  if (node.type !== "TSAsExpression" && node.type !== "TSTypeAssertion") return false;
  const type = node.typeAnnotation;
  return type.type === "TSTypeReference" && pathOf(type.typeName)?.[0] === "const";
}

/** The names in `a.b.c`, whether written as a type or as a value. */
export function pathOf(node: t.Node): string[] | undefined {
  if (node.type === "Identifier") return [node.name];
  const isMember = node.type === "MemberExpression" && !node.computed;
  const [left, right] =
    node.type === "TSQualifiedName" ? [node.left, node.right] : isMember ? [node.object, node.property] : [];
  const start = left && pathOf(left);
  return start && right?.type === "Identifier" ? [...start, right.name] : undefined;
}

/** The name of a property or member, unless it is computed from something other than a literal. */
export function keyName(key: t.Node, computed?: boolean | null): string | undefined {
  if (key.type === "StringLiteral" || key.type === "NumericLiteral") return String(key.value);
  if (key.type === "PrivateName") return key.id.name;
  return key.type === "Identifier" && !computed ? key.name : undefined;
}

/** Whether a member or a parameter property is `private` or `protected`. */
export function isHidden(node: t.Node): boolean {
  return "accessibility" in node && (node.accessibility === "private" || node.accessibility === "protected");
}

export function memberName(node: t.Node): string | undefined {
  const isMember = node.type === "MemberExpression" || node.type === "OptionalMemberExpression";
  return isMember ? keyName(node.property, node.computed) : undefined;
}

export function forEachChild(node: t.Node, keys: VisitorKeys, visit: (child: t.Node, key: string) => void): void {
  for (const key of keys[node.type] ?? []) {
    const value = Reflect.get(node, key) as t.Node | (t.Node | null)[] | null | undefined;
    if (!Array.isArray(value)) {
      if (value) visit(value, key);
    } else {
      for (const child of value) if (child) visit(child, key);
    }
  }
}

/** The first child of a node that passes a test. */
export function findChild(node: t.Node, keys: VisitorKeys, test: (child: t.Node) => boolean): t.Node | undefined {
  for (const key of keys[node.type] ?? []) {
    const value = Reflect.get(node, key) as t.Node | (t.Node | null)[] | null | undefined;
    for (const child of Array.isArray(value) ? value : [value]) if (child && test(child)) return child;
  }
  return undefined;
}

/** Whether a node, or any node inside it, passes a test. */
export function holdsNode(root: t.Node, test: (node: t.Node) => boolean, keys: VisitorKeys = t.VISITOR_KEYS): boolean {
  const holds = (node: t.Node): boolean => test(node) || findChild(node, keys, holds) !== undefined;
  return holds(root);
}

/** The module that a variable is initialised by requiring. */
export function requiredBy(declarator: t.VariableDeclarator): string | undefined {
  const init = declarator.init && unwrap(declarator.init);
  const isRequire =
    init?.type === "CallExpression" && init.callee.type === "Identifier" && init.callee.name === "require";
  return isRequire && init.arguments[0]?.type === "StringLiteral" ? init.arguments[0].value : undefined;
}
