import { ANYWHERE, FIELD, RECORD_OR_FIELD, UNION, VARIANT, type Schema } from "../../syntax/attributes/schema";
import type { Needs } from "../../types/inputs/registry";
import { fieldsOf } from "../../types/shapes/shape";
import type { Review } from "../../warnings/review";
import type { Effects } from "../../warnings/effects";
import type { Derive } from "../shared/derive";
import { recordEffectsOfErrorOption } from "../shared/effects";
import { errorOption, errorOptionLint } from "../shared/error-option";
import { constructors } from "./constructor";
import { fromMember } from "./from";
import { into, intoMut } from "./into";
import { tryFrom, tryInto } from "./try";
import { isVariant, match, tryUnwrap, unwrap, variants } from "./variants";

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
const SOME_VARIANTS: Schema = { "<bare>": VARIANT, skip: VARIANT };
// Every JavaScript value is both owned and a reference, so these two Rust options hold as they are.
const PAYLOADS: Schema = { ...SOME_VARIANTS, owned: ANYWHERE, ref: ANYWHERE };

const PER_VARIANT: Needs = { target: "members", variantNames: true };

function recordEffectsOfListedTypes({ inputs }: Review, effects: Effects): void {
  const reason = { why: "`intoMut` gives the fields as they are", fix: "List the type in `@into(…)`, or remove it." };
  for (const { attributes } of inputs.flatMap(({ shape }) => [...shape.variants, ...fieldsOf(shape)]))
    for (const { span } of attributes.get("into_mut")?.types ?? []) effects.record(span, false, reason);
}

export const CONVERSIONS: Derive[] = [
  { name: "Constructor", needs: { target: "whole", variantNames: true }, constructs: true, members: constructors },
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
    members: into,
  },
  {
    name: "IntoMut",
    typeArguments: 1,
    attributes: { into_mut: { options: INTO } },
    obeys: ["Into"],
    needs: { target: "whole" },
    members: intoMut,
    warnings: { recordEffects: recordEffectsOfListedTypes },
  },
  {
    name: "TryFrom",
    attributes: { try_from: { options: { repr: UNION, skip: VARIANT } } },
    needs: { target: "members" },
    members: tryFrom,
  },
  {
    name: "TryInto",
    typeArguments: 1,
    attributes: { try_into: { options: { ...PAYLOADS, skip: ["variant", "field"], error: errorOption(UNION) } } },
    needs: { target: "members" },
    members: tryInto,
    lint: errorOptionLint("TryInto"),
    warnings: { recordEffects: (review, effects) => recordEffectsOfErrorOption(review, effects, "TryInto") },
  },
  {
    name: "IsVariant",
    typeArguments: 1,
    attributes: { is_variant: { options: SOME_VARIANTS } },
    needs: PER_VARIANT,
    members: isVariant,
  },
  {
    name: "Unwrap",
    typeArguments: 1,
    attributes: { unwrap: { options: PAYLOADS } },
    needs: PER_VARIANT,
    members: unwrap,
  },
  {
    name: "TryUnwrap",
    typeArguments: 1,
    attributes: { try_unwrap: { options: PAYLOADS } },
    needs: PER_VARIANT,
    members: tryUnwrap,
  },
  { name: "Match", needs: PER_VARIANT, members: match },
  { name: "Variants", needs: PER_VARIANT, members: variants },
];
