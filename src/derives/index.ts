import { FORMATTING_DERIVES } from "../attributes/schema";
import { messages } from "../diagnostics/catalogue";
import { fail } from "../diagnostics/problems";
import type { DerivedMember } from "../emit/class-body";
import type { Member } from "../emit/member";
import type { Writer } from "../emit/writer";
import type { Job } from "../model/subjects";
import { cloneMember } from "./clone";
import { constructors } from "./constructor";
import { index, indexMut, intoIterator } from "./containers";
import { defaultMember } from "./default";
import { equality } from "./equality";
import { error } from "./error";
import { fold } from "./folds";
import { debug, display, otherFormat } from "./formatting";
import { fromMember } from "./from";
import { fromStr } from "./from-str";
import { into, intoMut } from "./into";
import { OPERATORS } from "./operator-table";
import { assignment, operator } from "./operators";
import { asReference, dereference } from "./references";
import { tryFrom, tryInto } from "./try";
import { isVariant, match, tryUnwrap, unwrap, variants } from "./variants";

interface Derive {
  members: (writer: Writer, job: Job) => Member | Member[];
  /** How many type arguments it may be given. */
  typeArguments?: number;
}

function family(names: readonly string[], derive: Derive): Record<string, Derive> {
  return Object.fromEntries(names.map((name) => [name, derive]));
}

const operators = Object.entries(OPERATORS).flatMap(([name, { isUnary, takesScalar }]): [string, Derive][] => {
  const typeArguments = takesScalar ? 1 : 0;
  const plain: [string, Derive] = [name, { members: operator, typeArguments }];
  return isUnary ? [plain] : [plain, [`${name}Assign`, { members: assignment, typeArguments }]];
});

export const DERIVES: Readonly<Record<string, Derive>> = {
  ...family(FORMATTING_DERIVES, { members: otherFormat }),
  Display: { members: display },
  Debug: { members: debug },
  Error: { members: error },
  Constructor: { members: constructors },
  From: { members: (_, job) => fromMember(job), typeArguments: 1 },
  Into: { members: into, typeArguments: 1 },
  IntoMut: { members: intoMut, typeArguments: 1 },
  FromStr: { members: fromStr },
  TryFrom: { members: tryFrom },
  TryInto: { members: tryInto },
  IsVariant: { members: isVariant, typeArguments: 1 },
  Unwrap: { members: unwrap, typeArguments: 1 },
  TryUnwrap: { members: tryUnwrap, typeArguments: 1 },
  Match: { members: match },
  Variants: { members: variants },
  ...Object.fromEntries(operators),
  ...family(["Sum", "Product"], { members: fold }),
  ...family(["AsRef", "AsMut"], { members: asReference, typeArguments: 1 }),
  ...family(["Deref", "DerefMut"], { members: dereference, typeArguments: 2 }),
  Index: { members: index, typeArguments: 1 },
  IndexMut: { members: indexMut, typeArguments: 1 },
  IntoIterator: { members: intoIterator, typeArguments: 1 },
  ...family(["PartialEq", "Eq"], { members: equality }),
  Clone: { members: (_, job) => cloneMember(job.shape) },
  Default: { members: (_, job) => defaultMember(job) },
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
