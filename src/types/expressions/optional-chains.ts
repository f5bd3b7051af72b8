import * as t from "@babel/types";
import type { Snippet } from "../../syntax/attributes";
import { memberName, unwrap } from "../../syntax/reader/ast";
import { expressionType, isCall, isMember, previousLink, type TypeOfName } from "./expression-type";
import { isNullish } from "../model/type";
import { leavesOf } from "../model/unfold";

/** Built-in methods whose result is always there, though its type is not worked out. */
const TOTAL_METHOD =
  /^(map|filter|flat|flatMap|slice|split|join|concat|keys|values|entries|sort|reverse|(trim|pad|replace|to(?=[A-Z]))\w*)$/;

/** Where `?.` is not allowed or would change the meaning, as in `a.b = 1` or `new a.b()`. */
function isTarget(parent: t.Node, key: string): boolean {
  if (t.isAssignmentExpression(parent) || t.isForXStatement(parent)) return key === "left";
  if (t.isNewExpression(parent)) return key === "callee";
  return t.isUpdateExpression(parent) || t.isPattern(parent) || key === "tag";
}

function innerLink(node: t.Node): t.Node | undefined {
  const inner = previousLink(node);
  return inner && (t.isSequenceExpression(inner) ? inner : unwrap(inner));
}

class ChainRewriter {
  constructor(
    private readonly typeOfName: TypeOfName,
    private readonly locals: ReadonlySet<string>,
  ) {}

  /** A copy of the node in which only what leads to a `?.` is new, so that its references are the same nodes. */
  rewrite(node: t.Node): t.Node {
    if (this.typeOfName(node)) return node;
    const link = innerLink(node);
    const changes: Record<string, unknown> = {};
    for (const key of t.VISITOR_KEYS[node.type]!) {
      const isLink = link && (key === "object" || key === "callee");
      const child = isLink ? link : (Reflect.get(node, key) as t.Node | (t.Node | null)[] | null | undefined);
      if (!child || isTarget(node, key)) continue;
      const before = [child].flat();
      const after = before.map((each) => each && this.rewrite(each));
      if (after.some((each, index) => each !== before[index])) changes[key] = Array.isArray(child) ? after : after[0];
    }
    if (link) Object.assign(changes, this.optionalForm(node, link, (changes.object ?? changes.callee) as t.Node));
    return Object.keys(changes).length > 0 ? { ...node, ...changes } : node;
  }

  /** The fields that turn a link into part of an optional chain. Undefined if it stays as it is. */
  private optionalForm(node: t.Node, link: t.Node, rewritten: t.Node | undefined): object | undefined {
    const isWritten = "optional" in node && node.optional === true;
    const isNeeded = !isWritten && this.mayBeAbsent(link, isMember(node));
    if (!isNeeded && !rewritten?.type.startsWith("Optional")) return undefined;
    return {
      type: isMember(node) ? "OptionalMemberExpression" : "OptionalCallExpression",
      optional: isWritten || isNeeded,
    };
  }

  /** A chain that starts at a variable of the program, such as `Math`, is as the author wrote it. */
  private startsAtValue(node: t.Node): boolean {
    if (this.typeOfName(node)) return true;
    const link = innerLink(node);
    return link ? this.startsAtValue(link) : t.isIdentifier(node) && this.locals.has(node.name);
  }

  /** A value of unknown type counts as absent only if it `isOwner`: `a.b.c` gets a `?.` after `a.b`, and `a.b()` does not. */
  private mayBeAbsent(node: t.Node, isOwner: boolean): boolean {
    const leaves = leavesOf(expressionType(node, this.typeOfName, true));
    if (leaves.some(isNullish)) return true;
    if (isCall(node) && TOTAL_METHOD.test(memberName(node.callee) ?? "")) return false;
    return isOwner && leaves.some(({ kind }) => kind === "unknown") && this.startsAtValue(node);
  }
}

/** The snippet with `?.` after each part of a value that may be absent, so that printing it cannot throw. */
export function withSafeChains(snippet: Snippet, typeOfName: TypeOfName): Snippet {
  return { ...snippet, node: new ChainRewriter(typeOfName, snippet.locals).rewrite(snippet.node) as t.Expression };
}
