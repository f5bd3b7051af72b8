import { ANYWHERE, VARIANT, type Schema } from "../../syntax/attributes";
import type { Needs } from "../../types";
import type { Derive } from "../shared/derive";
import { isVariant, match, tryUnwrap, unwrap, variants } from "./code";

const SOME_VARIANTS: Schema = { "<bare>": VARIANT, skip: VARIANT };
// Every JavaScript value is both owned and a reference, so these two Rust options hold as they are.
const PAYLOADS: Schema = { ...SOME_VARIANTS, owned: ANYWHERE, ref: ANYWHERE };

const needs: Needs = { target: "members", variantNames: true };

export const VARIANT_DERIVES: Derive[] = [
  {
    name: "IsVariant",
    typeArguments: 1,
    attributes: { is_variant: { options: SOME_VARIANTS } },
    needs,
    members: isVariant,
  },
  { name: "Unwrap", typeArguments: 1, attributes: { unwrap: { options: PAYLOADS } }, needs, members: unwrap },
  { name: "TryUnwrap", typeArguments: 1, attributes: { try_unwrap: { options: PAYLOADS } }, needs, members: tryUnwrap },
  { name: "Match", needs, members: match },
  { name: "Variants", needs, members: variants },
];
