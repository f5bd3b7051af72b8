import * as t from "@babel/types";
import { enumMembersOf, pathOf, unwrap } from "../../syntax/reader/ast";
import type { Module } from "../../syntax/reader/module";
import { declaredIn } from "../../syntax/reader/syntax-index";
import { derivationsIn } from "../../syntax/sites/derivations";

/** What happens when a file is loaded, apart from loading its imports. */
export interface Loading {
  /** It declares things, and does nothing else. */
  onlyDeclares: boolean;
  /** A declaration reads an imported value, as `class A extends B` does, so the order of loading matters. */
  readsImports: boolean;
}

const INERT_STATEMENT =
  /^(Import|Function|Export(All|Named)|TS(TypeAlias|Interface))Declaration$|^(TSDeclareFunction|EmptyStatement)$/;
const INERT_EXPRESSION = /^((String|Numeric|BigInt|Boolean|Null|RegExp)Literal|(Arrow)?FunctionExpression)$/;
const INERT_GLOBAL = /^(undefined|NaN|Infinity|Math|Number|Symbol|Array|Map|Set|\w*Error)$/;
const INERT_CALL = /^(Symbol(\.for)?|Object\.freeze|(Weak)?(Map|Set))$/;

type Part = t.Node | null | undefined;

/** Errs towards "it does something": only the forms that are listed here count as declarations. */
export function readLoading(module: Module): Loading {
  const { declarations, bound } = module.syntaxIndex;
  const macroCalls = new Set(derivationsIn(module).map(({ path }) => path.node));
  let readsImports = false;

  function isInert(written: Part): boolean {
    if (!written) return true;
    const node = written.type === "SequenceExpression" ? written : unwrap(written);
    if (node.type === "Identifier" || node.type === "MemberExpression") {
      const [name = ""] = pathOf(node) ?? [];
      const declaration = name ? declarations.find("value", [name], node.start ?? 0) : undefined;
      readsImports ||= declaration?.kind === "import";
      return declaration !== undefined || INERT_GLOBAL.test(name);
    }
    if (node.type === "CallExpression" || node.type === "NewExpression") {
      const path = pathOf(node.callee);
      const isBuiltIn = path && INERT_CALL.test(path.join(".")) && !bound.has(path[0]!);
      return (isBuiltIn || macroCalls.has(node)) && node.arguments.every(isInert);
    }
    return evaluatedPartsOf(node)?.every(isInert) ?? false;
  }

  const onlyDeclares = module.ast.program.body.every((statement) => isInert(declaredIn(statement)));
  return { onlyDeclares, readsImports };
}

/** The parts of a node that run when its file is loaded. Undefined if the node itself may have an effect. */
function evaluatedPartsOf(node: t.Node): Part[] | undefined {
  if (INERT_STATEMENT.test(node.type) || INERT_EXPRESSION.test(node.type)) return [];
  if ("declare" in node && node.declare) return [];
  switch (node.type) {
    case "VariableDeclaration":
      return node.kind.includes("using") ? undefined : node.declarations;
    case "VariableDeclarator":
      return node.id.type === "Identifier" ? [node.init] : undefined;
    case "TSEnumDeclaration":
      return enumMembersOf(node).map(({ initializer }) => initializer);
    case "TSModuleDeclaration":
      return t.isTSModuleBlock(node.body) ? node.body.body.map(declaredIn) : undefined;
    case "ClassDeclaration":
    case "ClassExpression":
      return [node.superClass, ...decoratorsOf(node), ...node.body.body.flatMap(evaluatedPartsOfMember)];
    case "ObjectExpression":
      return node.properties.flatMap(evaluatedPartsOfMember);
    case "ArrayExpression":
      return node.elements;
    case "SequenceExpression":
    case "TemplateLiteral":
      return node.expressions;
    case "SpreadElement":
      return [node.argument];
    case "UnaryExpression":
      return node.operator === "delete" ? undefined : [node.argument];
    case "BinaryExpression":
      return [node.left, node.right];
    default:
      return undefined;
  }
}

function evaluatedPartsOfMember(member: t.ObjectMember | t.SpreadElement | t.ClassBody["body"][number]): Part[] {
  if (member.type === "StaticBlock" || member.type === "SpreadElement") return [member];
  const isEvaluated = member.type === "ObjectProperty" || ("static" in member && member.static);
  return [
    "computed" in member && member.computed ? member.key : undefined,
    isEvaluated && "value" in member ? member.value : undefined,
    ...[member, ...("params" in member ? member.params : [])].flatMap(decoratorsOf),
  ];
}

/** Any decorator but the macro's own is a call at load time, which the `Decorator` node stands for. */
function decoratorsOf(node: t.Node): t.Node[] {
  const decorators = ("decorators" in node && node.decorators) || [];
  return decorators.map((each) => (t.isCallExpression(each.expression) ? each.expression : each));
}
