import type { DeriveContext, DerivedMember } from "../emit/code";
import { fail, messages } from "../diagnostics";
import { DeriveRegistry, type Invocation } from "../types";
import { Arbitrary } from "./arbitrary";
import { builtInDescriptorOf } from "./defined";
import { ACCESS } from "./access";
import { CLONE } from "./clone";
import { CONSTRUCTOR } from "./constructor";
import { CONVERSIONS } from "./conversions";
import { DEBUG } from "./debug";
import { DEFAULT } from "./default";
import { EQUALITY } from "./equality";
import { ERRORS } from "./errors";
import { DISPLAY, NOTATIONS } from "./formatting";
import { constraintReader, JSON_DERIVES } from "./json";
import { OPERATOR_DERIVES } from "./operators";
import { HASH } from "./hash";
import { ORDER } from "./order";
import { parsingDerive } from "./parsing";
import type { Derive } from "./shared/derive";
import { VARIANT_DERIVES } from "./variants";

export const DERIVES = new DeriveRegistry<Derive>([
  DISPLAY,
  DEBUG,
  ...NOTATIONS,
  ...ERRORS,
  CONSTRUCTOR,
  ...CONVERSIONS,
  ...VARIANT_DERIVES,
  parsingDerive(constraintReader),
  ...OPERATOR_DERIVES,
  ...ACCESS,
  ...EQUALITY,
  CLONE,
  DEFAULT,
  ...ORDER,
  HASH,
  ...JSON_DERIVES,
  builtInDescriptorOf(Arbitrary),
]);

/** Built-in derives share a member only on purpose. A user's derive cannot know of the others. */
function refuseClashes({ site }: DeriveContext, members: readonly DerivedMember[]): void {
  const defined = "derives" in site ? site.derives.filter(({ origin }) => origin) : [];
  for (const { name: derive, span } of defined) {
    const own = new Set(members.filter((member) => member.derive === derive).map(({ name }) => name));
    const other = members.find(
      (member) => member.derive !== derive && (own.has(member.name) || own.has(member.method ?? "")),
    );
    if (other) fail(span, messages.deriveClash(`the member \`${other.name}\``, derive, other.derive));
  }
}

/** The members of all the listed derives. One that two derives give, as Error and Display do, is made once. */
export function deriveMembers(context: DeriveContext, invocations: readonly Invocation[]): DerivedMember[] {
  const all = invocations.flatMap((invocation) => {
    const { derive, span } = invocation;
    const { members, typeArguments = 0 } = context.derives.get(derive)!;
    const made = context.problems.attempt(() => {
      if (invocation.typeArguments.length > typeArguments) fail(span, messages.falseTypeArgument(derive, derive));
      return members(context, invocation);
    });
    // What could be made is still written out, so that its problems are found in the same run.
    return made ? [made].flat().map((member) => ({ ...member, derive })) : [];
  });
  refuseClashes(context, all);
  return [...new Map(all.map((member) => [member.name, member])).values()];
}
