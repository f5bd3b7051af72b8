import { FIELD, NOT_UNIONS, type Schema } from "../../syntax/attributes";
import { DISPLAY_SPEC, styleOption } from "../formatting/attributes";
import { unboundNames } from "../formatting/needs";
import type { Derive } from "../shared/derive";
import { chainMembers } from "./chain";
import { errorMembers } from "./error";
import { recordEffectsOfErrors } from "./warnings";

const ERROR_OPTIONS: Schema = {
  // Any cause may be absent here, so Rust's `source(optional)` adds nothing.
  source: {
    on: FIELD,
    call: ({ items }) => (items().every(({ whole }) => whole.text === "optional") ? {} : undefined),
  },
  backtrace: FIELD,
  not: {
    on: FIELD,
    example: "not(source)",
    repeats: true,
    call({ items, whole }, { options }) {
      const roles = items().map((item) => item.whole.text);
      if (roles.some((role) => role !== "source" && role !== "backtrace")) return undefined;
      return { options: new Map([...options, ...roles.map((role) => [`not_${role}`, whole] as const)]) };
    },
  },
  skip: NOT_UNIONS,
  transparent: styleOption("transparent"),
};

export const ERRORS: Derive[] = [
  {
    name: "Error",
    isGlobal: true,
    attributes: {
      error: { ...DISPLAY_SPEC, options: { ...DISPLAY_SPEC.options, ...ERROR_OPTIONS }, synonymOf: "display" },
      source: { options: { "<bare>": FIELD } },
      backtrace: { options: { "<bare>": FIELD } },
    },
    obeys: ["Display", "From"],
    needs: { inheritedNames: unboundNames },
    makesErrors: true,
    members: errorMembers,
    lint: { ownerMember: "display?: (value: V) => string" },
    warnings: { recordEffects: recordEffectsOfErrors },
  },
  { name: "Chain", members: chainMembers },
];
