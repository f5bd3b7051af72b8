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

/** Errs towards "it does something": only the forms that are listed here count as declarations. */
class LoadingReader implements Loading {
  readonly onlyDeclares: boolean;
  readsImports = false;
  private readonly calls: Set<t.Node>;

  constructor(private readonly module: Module) {
    this.calls = new Set(derivationsIn(module).map(({ path }) => path.node));
    this.onlyDeclares = module.ast.program.body.every((statement) => this.declares(statement));
  }

  private declares(statement: t.Node): boolean {
    const node = declaredIn(statement);
    if (INERT_STATEMENT.test(node.type) || ("declare" in node && node.declare)) return true;
    switch (node.type) {
      case "VariableDeclaration":
        return (
          !node.kind.includes("using") &&
          node.declarations.every(({ id, init }) => id.type === "Identifier" && this.isInert(init))
        );
      case "TSEnumDeclaration":
        return enumMembersOf(node).every(({ initializer }) => this.isInert(initializer));
      case "TSModuleDeclaration":
        return t.isTSModuleBlock(node.body) && node.body.body.every((each) => this.declares(each));
      default:
        return this.isInert(node);
    }
  }

  private isInert(wrapped: t.Node | null | undefined): boolean {
    if (!wrapped) return true;
    if (wrapped.type === "SequenceExpression") return this.areInert(wrapped.expressions);
    const node = unwrap(wrapped);
    if (INERT_EXPRESSION.test(node.type)) return true;
    switch (node.type) {
      case "Identifier":
      case "MemberExpression":
        return this.isInertName(node);
      case "TemplateLiteral":
        return this.areInert(node.expressions);
      case "ArrayExpression":
        return this.areInert(node.elements);
      case "ObjectExpression":
        return node.properties.every((each) =>
          t.isSpreadElement(each) ? this.isInert(each) : this.isInertMember(each),
        );
      case "SpreadElement":
        return this.isInert(node.argument);
      case "UnaryExpression":
        return node.operator !== "delete" && this.isInert(node.argument);
      case "BinaryExpression":
        return this.areInert([node.left, node.right]);
      case "CallExpression":
      case "NewExpression":
        return this.isInertCall(node);
      case "ClassDeclaration":
      case "ClassExpression":
        return (
          this.areInert([node.superClass, ...decoratorsOf(node)]) &&
          node.body.body.every((member) => this.isInertMember(member))
        );
      default:
        return false;
    }
  }

  private areInert(nodes: readonly (t.Node | null | undefined)[]): boolean {
    return nodes.every((node) => this.isInert(node));
  }

  private isInertName(node: t.Node): boolean {
    const [name] = pathOf(node) ?? [];
    if (name === undefined) return false;
    const declaration = this.module.syntaxIndex.declarations.find("value", [name], node.start ?? 0);
    this.readsImports ||= declaration?.kind === "import";
    return declaration !== undefined || INERT_GLOBAL.test(name);
  }

  private isInertCall(node: t.CallExpression | t.NewExpression): boolean {
    const path = pathOf(node.callee);
    const isBuiltIn = path && INERT_CALL.test(path.join(".")) && !this.module.syntaxIndex.bound.has(path[0]!);
    return Boolean(isBuiltIn || this.calls.has(node)) && this.areInert(node.arguments);
  }

  private isInertMember(member: t.ObjectMember | t.ClassBody["body"][number]): boolean {
    if (member.type === "StaticBlock") return false;
    const isEvaluated = member.type === "ObjectProperty" || ("static" in member && member.static);
    return this.areInert([
      "computed" in member && member.computed ? member.key : undefined,
      isEvaluated && "value" in member ? member.value : undefined,
      ...[member, ...("params" in member ? member.params : [])].flatMap(decoratorsOf),
    ]);
  }
}

/** Any decorator but the macro's own is a call at load time, which the `Decorator` node stands for. */
function decoratorsOf(node: t.Node): t.Node[] {
  const decorators = ("decorators" in node && node.decorators) || [];
  return decorators.map((each) => (t.isCallExpression(each.expression) ? each.expression : each));
}

export function readLoading(module: Module): Loading {
  return new LoadingReader(module);
}
