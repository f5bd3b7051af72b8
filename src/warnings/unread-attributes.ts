import * as t from "@babel/types";
import { once, remember } from "../collections";
import { messages } from "../diagnostics";
import type { AttributeSpec, Settings } from "../syntax/attributes";
import type { Module, Path } from "../syntax";
import type { Review } from "./review";

/** The top-level statement that mentions a name. Undefined if the mention is in one of these derive calls. */
function statementOf({ node, parentPath }: Path, calls: ReadonlySet<t.Node>): t.Node | undefined {
  if (calls.has(node)) return undefined;
  return parentPath?.parentPath ? statementOf(parentPath, calls) : node;
}

/** Whether another file could get at what a top-level statement declares, and so derive more for it. */
function isExposed({ source, syntaxIndex }: Module, first: t.Node, calls: ReadonlySet<t.Node>): boolean {
  const seen = new Set<t.Node | undefined>([first]);
  for (const statement of seen) {
    if (t.isDeclaration(statement) && !t.isExportDeclaration(statement) && !t.isTSModuleDeclaration(statement)) {
      const id = "id" in statement && statement.id;
      const names = id && t.isIdentifier(id) ? [id.name] : Object.keys(t.getBindingIdentifiers(statement));
      for (const path of names.flatMap((name) => syntaxIndex.mentions.get(name) ?? []))
        seen.add(statementOf(path, calls));
    } else if (
      statement &&
      /\bexports?\b|^declare\b/.test(source.text.slice(statement.start!, statement.start! + 20))
    ) {
      return true;
    }
  }
  return false;
}

/** A tag that JSDoc has too is JSDoc's without parentheses, and a bare word that prose follows may be anyone's tag. */
function mayBeForeign({ isJsDoc }: AttributeSpec, { span, options }: Settings): boolean {
  if (isJsDoc) return !options.has("<expression>");
  return options.has("<bare>") && !/^[ \t]*(\*\/|[\r\n@])/.test(span.file.text.slice(span.end, span.end + 40));
}

/** An attribute of a derive that was left out of the list. */
export function checkUnreadAttributes(review: Review): void {
  const { source, schemas, inputs } = review;
  const { module } = review.expansion;
  const calls = once(() => new Set(inputs.map(({ site }) => site.path.node)));
  const exposed = new Map<t.Node, boolean>();
  for (const [node, layer] of review.layers) {
    for (const [name, settings] of layer.settings) {
      const { span } = settings;
      if (review.isRead(name) || span.file !== source || mayBeForeign(schemas.all.get(name)!, settings)) continue;
      const statement = module.ast.program.body.find(({ end }) => end! > node.start!)!;
      if (remember(exposed, statement, () => isExposed(module, statement, calls()))) continue;
      const written = /\w+/.exec(source.excerpt(span))![0];
      const [reader] = review.readersOf(schemas.named(written)?.name ?? written);
      review.warn(span, messages.unreadAttribute(written, reader!));
    }
  }
}
