import { ANYWHERE, FIELD, RECORD_OR_FIELD, UNION, VARIANT, type Schema } from "../../syntax/attributes";
import { fieldsOf } from "../../types";
import type { Effects, Review } from "../../warnings";
import type { Derive } from "../shared/derive";
import { recordEffectsOfErrorOption } from "../shared/effects";
import { errorOption, errorOptionLint } from "../shared/error-option";
import { fromMember } from "./from";
import { intoMembers, intoMutMember } from "./into";
import { tryFromMember, tryIntoMember } from "./try";

const FROM_POSITIONS = ["record", "variant", "field"] as const;
const FROM: Schema = {
  "<bare>": FROM_POSITIONS,
  "<type>": { on: FROM_POSITIONS, repeats: true },
  skip: VARIANT,
  forward: FROM_POSITIONS,
};
const OWNERSHIP = { on: RECORD_OR_FIELD, wrapsValues: true };
const INTO: Schema = {
  "<bare>": RECORD_OR_FIELD,
  "<type>": { on: RECORD_OR_FIELD, repeats: true },
  skip: FIELD,
  owned: OWNERSHIP,
  ref: OWNERSHIP,
  ref_mut: OWNERSHIP,
};
const TRY_INTO: Schema = {
  "<bare>": VARIANT,
  skip: ["variant", "field"],
  owned: ANYWHERE,
  ref: ANYWHERE,
  error: errorOption(UNION),
};

function recordEffectsOfListedTypes({ inputs }: Review, effects: Effects): void {
  const reason = { why: "`intoMut` gives the fields as they are", fix: "List the type in `@into(…)`, or remove it." };
  for (const { attributes } of inputs.flatMap(({ shape }) => [...shape.variants, ...fieldsOf(shape)]))
    for (const { span } of attributes.get("into_mut")?.types ?? []) effects.record(span, false, reason);
}

export const CONVERSIONS: Derive[] = [
  {
    name: "From",
    typeArguments: 1,
    attributes: { from: { options: FROM } },
    needs: { target: "whole" },
    constructs: true,
    members: (_, invocation) => fromMember(invocation),
  },
  {
    name: "Into",
    typeArguments: 1,
    // A field that is left out of the list may still be asked for alone.
    attributes: { into: { options: { ...INTO, skip: { on: FIELD, combines: true } } } },
    needs: { target: "whole" },
    members: intoMembers,
  },
  {
    name: "IntoMut",
    typeArguments: 1,
    attributes: { into_mut: { options: INTO } },
    obeys: ["Into"],
    needs: { target: "whole" },
    members: intoMutMember,
    warnings: { recordEffects: recordEffectsOfListedTypes },
  },
  {
    name: "TryFrom",
    attributes: { try_from: { options: { repr: UNION, skip: VARIANT } } },
    needs: { target: "members" },
    members: tryFromMember,
  },
  {
    name: "TryInto",
    typeArguments: 1,
    attributes: { try_into: { options: TRY_INTO } },
    needs: { target: "members" },
    members: tryIntoMember,
    lint: errorOptionLint("TryInto"),
    warnings: { recordEffects: (review, effects) => recordEffectsOfErrorOption(review, effects, "TryInto") },
  },
];
