import * as t from "@babel/types";
import { commentsOf, scanComment, scanFor, type Attribute, type Comment, type Owner } from "../syntax/attributes";
import { messages, Problems, unlessProblem } from "../diagnostics";
import { unwrap } from "../syntax";
import { contains, excerptOf } from "../source";
import type { Review } from "./review";

/** The attributes with arguments that a derive in use would obey, if this comment were on a type. */
function attributesIn(review: Review, comment: Comment): Attribute[] {
  if (!/@\w+\(/.test(comment.text)) return [];
  const onDemand = [...review.schemas.all.values()].filter(({ read }) => read);
  const attributes = [
    ...scanComment(review.schemas, comment, new Problems()).attributes,
    ...onDemand.flatMap(({ name }) => unlessProblem(() => scanFor(comment, name)) ?? []),
  ];
  return attributes.filter(({ name, items }) => items.length > 0 && review.isRead(name));
}

/** Whether a derive, here or in another file, could be given what a statement declares. */
function takesAttributes(node: t.Node): boolean {
  if (!t.isVariableDeclaration(node)) return /^(TS(TypeAlias|Interface|Enum)|Class)Declaration$/.test(node.type);
  return node.declarations.some(({ init }) => init && /^(Object|Array|Class)Expression$/.test(unwrap(init).type));
}

/** The derived type that a statement's comment was meant for: that of its call, or else the next one declared. */
function meantFor({ inputs, expansion }: Review, statement: Owner): string | undefined {
  const { owners } = expansion.module.syntaxIndex;
  const innermostAt = (offset: number): t.Node | undefined =>
    owners.findLast((each) => each.isStatement && contains(each, offset))?.node;
  const own = inputs.find(({ site }) => contains(statement, site.span.start));
  if (own && innermostAt(own.site.span.start) === statement.node) return own.declaration?.name;
  const next = owners.find(
    ({ parent, start, node }) => parent === statement.parent && start >= statement.end && takesAttributes(node),
  );
  return next && inputs.find(({ declaration }) => declaration?.annotated.includes(next.node))?.declaration!.name;
}

/** An attribute above a companion's `const`, or parted from its type by another statement. */
export function checkStrayAttributes(review: Review): void {
  for (const statement of review.expansion.module.syntaxIndex.owners) {
    const { node, parent, isStatement } = statement;
    const comments = isStatement && parent !== node && commentsOf(node);
    if (!comments || takesAttributes(node) || review.layers.has(node)) continue;
    const attributes = comments.flatMap((comment) => attributesIn(review, comment));
    const name = attributes.length > 0 && meantFor(review, statement);
    if (!name) continue;
    const why = "its comment belongs to a statement that declares no type";
    for (const { span } of attributes)
      review.warn(span, messages.noEffect(excerptOf(span), why, `Move it directly above the type \`${name}\`.`));
  }
}
