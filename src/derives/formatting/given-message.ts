import * as t from "@babel/types";
import { js } from "../../code";
import { mentions } from "../../syntax/attributes/format-call";
import type { FormatCall } from "../../syntax/attributes/settings";
import type { Member } from "../../emit/code/member";
import type { Writer } from "../../emit/code/writer";
import { docCall } from "../../format/docs";
import { holdsNode } from "../../types/from-syntax/class-facts";
import { constructorOf } from "../../types/from-syntax/classes";
import type { Variant } from "../../types/shapes/shape";

function hasMessageField({ fields }: Variant): boolean {
  return fields.some(({ name }) => name === "message");
}

function callsOf(variant: Variant, attribute: string): FormatCall[] {
  const settings = [variant, ...variant.fields].map(({ attributes }) => attributes.get(attribute));
  const calls = settings.flatMap((each) => [each?.alt, each?.layout?.kind === "format" ? each.layout.call : undefined]);
  return [...calls, attribute === "display" ? docCall(variant) : undefined].filter((call) => call !== undefined);
}

function mentionsMessage(writer: Writer, variant: Variant, attribute: string): boolean {
  const isTaken = hasMessageField(variant) || writer.site.path.scope.hasBinding("message");
  return !isTaken && callsOf(variant, attribute).some((call) => mentions(call, "message"));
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
export function printsGivenMessage(writer: Writer, variant: Variant): boolean {
  return defersToCaller(variant) || mentionsMessage(writer, variant, "display");
}

export function needsGivenMessage(writer: Writer, variant: Variant): boolean {
  return printsGivenMessage(writer, variant) || mentionsMessage(writer, variant, "debug");
}

/** A Display member of such a class. Like a hand-written error, it follows a `message` that is set later. */
export function followingMessage(variant: Variant, member: Member, isAlternate: boolean): Member {
  if (isAlternate && variant.attributes.get("display")?.alt) return member;
  const check = defersToCaller(variant)
    ? js`if ($givenMessage(value)) return String($givenMessage(value));`
    : js`if ($isReworded(value)) return String(value.message);`;
  return { ...member, body: (writer) => js`${check}\n${member.body(writer)}` };
}
