import * as t from "@babel/types";

interface Findings {
  free: (t.Identifier | t.ThisExpression)[];
  locals: Set<string>;
  /** The names that are declared around each call. */
  localsAt: Map<t.Node, readonly string[]>;
  /** It has an `await` that belongs to no function of its own. */
  suspends: boolean;
}

export const TYPE_ONLY_KEYS = new Set(["typeAnnotation", "returnType", "typeParameters", "typeArguments"]);

function namesIn(nodes: readonly (t.Node | null | undefined)[]): string[] {
  return nodes.flatMap((node) => (node ? Object.keys(t.getOuterBindingIdentifiers(node)) : []));
}

function declaredBy(node: t.Node): string[] {
  if (t.isFunction(node)) {
    const variables: t.Node[] = [];
    t.traverseFast(node.body, (inner) => {
      if (t.isVariableDeclaration(inner, { kind: "var" })) variables.push(inner);
    });
    const own = node.type === "ArrowFunctionExpression" ? [] : ["this", "arguments"];
    return [...own, ...namesIn([...node.params, ...variables, "id" in node ? node.id : null])];
  }
  if (t.isClass(node)) return ["this", ...namesIn([node.id])];
  if (t.isCatchClause(node)) return namesIn([node.param]);
  if (t.isBlockStatement(node)) return namesIn(node.body.filter((each) => t.isDeclaration(each)));
  if (t.isSwitchStatement(node)) return node.cases.flatMap((each) => declaredBy(t.blockStatement(each.consequent)));
  const head = t.isForStatement(node) ? node.init : t.isForXStatement(node) ? node.left : null;
  return t.isVariableDeclaration(head) ? namesIn([head]) : [];
}

/** Whether the identifier under `key` names a variable, as opposed to a property or a label. */
export function holdsVariable(parent: t.Node, key: string): boolean {
  if (key === "property" || key === "key") return "computed" in parent && parent.computed === true;
  return key !== "label" && key !== "meta" && parent.type !== "PrivateName";
}

export function freeReferences(root: t.Expression): Findings {
  const findings: Findings = { free: [], locals: new Set(), localsAt: new Map(), suspends: false };
  function visit(node: t.Node, bound: readonly string[], inFunction: boolean): void {
    if (node.type === "Identifier" || node.type === "ThisExpression") {
      const name = node.type === "Identifier" ? node.name : "this";
      if (!bound.includes(name)) findings.free.push(node);
      return;
    }
    if (node.type === "CallExpression") findings.localsAt.set(node, bound);
    const declared = declaredBy(node);
    for (const name of declared) findings.locals.add(name);
    findings.suspends ||= node.type === "AwaitExpression" && !inFunction;
    const inner = declared.length ? [...bound, ...declared] : bound;
    for (const key of t.VISITOR_KEYS[node.type]!) {
      if (TYPE_ONLY_KEYS.has(key)) continue;
      for (const child of [Reflect.get(node, key)].flat() as (t.Node | null | undefined)[]) {
        if (child && (child.type !== "Identifier" || holdsVariable(node, key))) {
          visit(child, inner, inFunction || t.isFunction(node));
        }
      }
    }
  }
  visit(root, [], false);
  return findings;
}
