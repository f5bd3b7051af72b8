// An error class may print the message that its constructor gave to `super`.
import * as t from "@babel/types";
import { js } from "../../code";
import { mentions } from "../../syntax/attributes";
import type { DeriveContext, Member } from "../../emit/code";
import { holdsNode } from "../../syntax";
import { constructorOf, type Variant } from "../../types";
import { callsIn } from "./attributes";
import { docCall } from "./docs";

function hasMessageField({ fields }: Variant): boolean {
  return fields.some(({ name }) => name === "message");
}

function mentionsMessage({ site }: DeriveContext, variant: Variant, attribute: string): boolean {
  if (hasMessageField(variant) || site.path.scope.hasBinding("message")) return false;
  const calls = [variant, ...variant.fields].flatMap(({ attributes }) => callsIn(attributes.get(attribute)));
  const doc = attribute === "display" ? docCall(variant) : undefined;
  return [...calls, doc].some((call) => call && mentions(call, "message"));
}

/** False for a class that calls `Error` itself with nothing, and never names `message`. */
function mayBeGivenMessage({ class: info }: Variant): boolean {
  const givesOne = (node: t.Node): boolean =>
    t.isIdentifier(node, { name: "message" }) ||
    (t.isCallExpression(node) && t.isSuper(node.callee) && node.arguments.length > 0);
  const { node, parent } = info!;
  return !constructorOf(node) || (parent !== undefined && parent.kind !== "instance") || holdsNode(node.body, givesOne);
}

/** Whether an error class has no format, so that its text is its caller's message where there is one. */
function defersToCaller(variant: Variant): boolean {
  const { layout, fallback } = variant.attributes.get("display") ?? {};
  return !layout && !fallback && !docCall(variant) && !hasMessageField(variant) && mayBeGivenMessage(variant);
}

/** Whether the text of an error class comes from the message that its constructor passed to `super`. */
export function printsGivenMessage(context: DeriveContext, variant: Variant): boolean {
  return defersToCaller(variant) || mentionsMessage(context, variant, "display");
}

export function needsGivenMessage(context: DeriveContext, variant: Variant): boolean {
  return printsGivenMessage(context, variant) || mentionsMessage(context, variant, "debug");
}

/** A Display member of such a class. Like a hand-written error, it follows a `message` that is set later. */
export function followingMessage(variant: Variant, member: Member, isAlternate: boolean): Member {
  if (isAlternate && variant.attributes.get("display")?.alt) return member;
  const check = defersToCaller(variant)
    ? js`if ($givenMessage(value)) return String($givenMessage(value));`
    : js`if ($isReworded(value)) return String(value.message);`;
  return { ...member, body: (writer) => js`${check}\n${member.body(writer)}` };
}
