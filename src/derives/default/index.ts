import { FIELD, type Schema } from "../../syntax/attributes";
import { isNullish, leavesOf, type Field, type Type, type Types } from "../../types";
import type { Effects, Review } from "../../warnings";
import type { Derive } from "../shared/derive";
import { expectType, FIELD_VALUE, type ExpectedType } from "../shared/lint";
import { isUnread, previewOf } from "../shared/needs";
import { defaultMember } from "./code";

function countRequiredMembers(type: Type): number {
  const members = leavesOf(type).flatMap((leaf) => (leaf.kind === "object" ? leaf.members : []));
  return members.filter(({ optional }) => !optional).length;
}

/** `{}` is the default of `Record<Id, number>`, but not of `Record<Status, number>`. */
function needsType(type: Type, types: Types): boolean {
  if (leavesOf(type).some(isNullish)) return false;
  return isUnread(type) || countRequiredMembers(previewOf(type, types) ?? type) > countRequiredMembers(type);
}

/** Default builds one variant, but a derive that reads text or data would use the defaults of the others. */
function recordEffects(review: Review, effects: Effects): void {
  const otherReaders = review.readersOf("default").slice(1);
  if (review.inputsOf(...otherReaders).length > 0) return;
  const reason = { why: "another variant is the default", fix: "Remove it, or mark this variant `@default`." };
  for (const { shape } of review.inputsOf("Default")) {
    for (const { attributes, fields } of shape.variants) {
      const isBuilt = shape.variants.length === 1 || attributes.get("default") !== undefined;
      for (const field of fields)
        effects.record(field.attributes.option("default", "<expression>"), isBuilt, {
          ...reason,
          on: { shape, field },
        });
    }
  }
}

/** JSDoc's `@default …` is an expression only where a derive has taken it for one. */
function expectedDefault(review: Review, field: Field): ExpectedType[] {
  const { expression, prose } = field.attributes.get("default") ?? {};
  return expectType(expression ?? (prose && review.snippetIn(prose)), `typeof ${FIELD_VALUE}`, field);
}

const OPTIONS: Schema = {
  "<bare>": ["variant", "field"],
  "<expression>": { on: FIELD, fixOnVariants: "Put `/** @default */`, with no value, before the default variant." },
};

export const DEFAULT: Derive = {
  name: "Default",
  attributes: { default: { options: OPTIONS, isJsDoc: true } },
  needs: { fieldType: needsType, target: "members" },
  constructs: true,
  isStatic: true,
  members: (_, invocation) => defaultMember(invocation),
  warnings: { recordEffects },
  lint: {
    ownerMember: "default?: () => V",
    expectedTypes: (review, _, { fields }) => fields.flatMap((field) => expectedDefault(review, field)),
  },
};
