import * as t from "@babel/types";
import { holdsVariable } from "../attributes";
import type { Path } from "./path";
import type { Binding } from "./scopes";
import type { SyntaxIndex } from "./syntax-index";

const PATTERNS = new Set(["ObjectPattern", "ArrayPattern", "ObjectProperty", "RestElement"]);
/** The parts of TypeScript's and Flow's own nodes that are values. */
const VALUE_PARTS = new Set([
  "TSAsExpression.expression",
  "TSSatisfiesExpression.expression",
  "TSNonNullExpression.expression",
  "TSTypeAssertion.expression",
  "TSInstantiationExpression.expression",
  "TypeCastExpression.expression",
  "TSExportAssignment.expression",
  "TSParameterProperty.parameter",
  "TSEnumMember.initializer",
  "TSEnumDeclaration.id",
  "TSModuleDeclaration.id",
  "TSImportEqualsDeclaration.id",
  "TSDeclareFunction.id",
]);

function isInType(path: Path): boolean {
  const { parent, parentPath, key } = path;
  if (parent.type === "ExportSpecifier")
    return parent.exportKind === "type" || t.isExportNamedDeclaration(parentPath!.parent, { exportKind: "type" });
  if (PATTERNS.has(parent.type) || parent.type === "MemberExpression") return isInType(parentPath!);
  return (t.isTypeScript(parent) || t.isFlow(parent)) && !VALUE_PARTS.has(`${parent.type}.${key}`);
}

/** Whether an identifier is looked up in scope, as opposed to naming a property, a label or another file's export. */
function isLookedUp({ node, parent, parentPath, key }: Path): boolean {
  if (node.type === "JSXIdentifier")
    return key === "object" || (/^JSX(Opening|Closing)Element$/.test(parent.type) && !/^[a-z]/.test(node.name));
  if (key === "imported" || key === "exported") return false;
  if (parent.type === "ExportSpecifier") return !(parentPath!.parent as t.ExportNamedDeclaration).source;
  if (parent.type === "TSQualifiedName") return key === "left";
  return holdsVariable(parent, key);
}

function mentionsOf({ mentions }: SyntaxIndex, binding: Binding): Path[] {
  const { name } = binding.identifier;
  return (mentions.get(name) ?? []).filter((path) => isLookedUp(path) && path.scope.getBinding(name) === binding);
}

/** Where a variable is used as a value, apart from the place that declares it. */
export function usesOf(syntaxIndex: SyntaxIndex, binding: Binding): Path[] {
  return mentionsOf(syntaxIndex, binding).filter((path) => path.node !== binding.identifier && !isInType(path));
}

/** Every identifier that must change if a variable is renamed. */
export function spellingsOf(syntaxIndex: SyntaxIndex, binding: Binding): Path[] {
  const isType = /^(Class|TSEnum|TSModule|Import)/.test(binding.path.node.type);
  const isQueried = ({ parent, parentPath }: Path): boolean =>
    parent.type === "TSQualifiedName" ? isQueried(parentPath!) : /^TSType(Query|Predicate)$/.test(parent.type);
  return mentionsOf(syntaxIndex, binding).filter((path) => isType || !isInType(path) || isQueried(path));
}

function isWritten({ parent, parentPath, key }: Path): boolean {
  if (key === "left") return /^(Assignment(Expression|Pattern)|For(In|Of)Statement)$/.test(parent.type);
  if (parent.type === "UpdateExpression" || (parent.type === "VariableDeclarator" && key === "id")) return true;
  const isWrapped = key === "expression" && t.isExpression(parent);
  return (isWrapped || (PATTERNS.has(parent.type) && key !== "key")) && isWritten(parentPath!);
}

export function isReassigned(syntaxIndex: SyntaxIndex, binding: Binding): boolean {
  return (
    !t.isVariableDeclaration(binding.path.parent, { kind: "const" }) && usesOf(syntaxIndex, binding).some(isWritten)
  );
}
