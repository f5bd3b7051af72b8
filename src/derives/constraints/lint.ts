import { expectType, FIELD_VALUE, SELF, type ExpectedType, type LintRules } from "../shared/lint";
import { unlessProblem } from "../../diagnostics";
import type { Attributes } from "../../syntax/attributes";
import type { Field } from "../../types";
import { parseConstraints } from "./parse";

function expectedIn({ comments }: Attributes, field?: Field): ExpectedType[] {
  const constraints = comments.flatMap((comment) => unlessProblem(() => parseConstraints(comment)) ?? []);
  const test = `(value: NonNullable<typeof ${field ? FIELD_VALUE : SELF}>) => unknown`;
  return constraints.flatMap((each) => [
    ...("test" in each ? expectType(each.test, test, field) : []),
    ...("limit" in each ? expectType(each.limit.expression, "number | bigint") : []),
    ...("pattern" in each ? expectType(each.pattern.expression, "RegExp | string") : []),
    ...expectType(each.message?.expression, "string"),
  ]);
}

export const CONSTRAINT_LINT: LintRules = {
  expectedTypes(review, _, { attributes, fields, form }) {
    const ofFields = fields.flatMap((field) => expectedIn(field.attributes, field));
    const all = form === "newtype" ? ofFields : [...ofFields, ...expectedIn(attributes)];
    // A constraint that nothing checks may be prose.
    return all.filter(({ snippet }) => review.snippetIn(snippet.span));
  },
};
