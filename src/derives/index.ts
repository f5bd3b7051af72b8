import type { DerivedMember } from "../code/member";
import { Writer } from "../code/writer";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import type { Job } from "../model/subjects";
import { CONVERSIONS } from "./conversions";
import { ERRORS } from "./errors";
import { FORMATTING } from "./formatting";
import { JSON_DERIVES } from "./json";
import { OPERATORS_AND_ACCESS } from "./operators";
import { ORDER } from "./order";
import { PARSING } from "./parsing";
import type { DeriveTable } from "./shared/derive";
import { VALUES } from "./values";

export const DERIVES: DeriveTable = {
  ...FORMATTING,
  ...ERRORS,
  ...CONVERSIONS,
  ...PARSING,
  ...OPERATORS_AND_ACCESS,
  ...VALUES,
  ...ORDER,
  ...JSON_DERIVES,
};

/** The members of all the listed derives. One that two derives give, as Error and Display do, is made once. */
export function deriveMembers(writer: Writer, jobs: readonly Job[]): DerivedMember[] {
  const all = jobs.flatMap((job) => {
    const { derive, span } = job;
    const { members, typeArguments = 0 } = DERIVES[derive]!;
    const made = writer.problems.attempt(() => {
      if (job.typeArguments.length > typeArguments) fail(span, messages.falseTypeArgument(derive, derive));
      return members(writer, job);
    });
    // What could be made is still written out, so that its problems are found in the same run.
    return made ? [made].flat().map((member) => ({ ...member, derive })) : [];
  });
  return [...new Map(all.map((member) => [member.name, member])).values()];
}
