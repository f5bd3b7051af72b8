import { snakeCase } from "../../names";
import { ANYWHERE, FIELD, RECORD_OR_FIELD, TYPES, type Schema } from "../../syntax/attributes/schema";
import type { Types } from "../../types/inputs/types";
import type { Type } from "../../types/model/type";
import { literalsOf, primitivesOf } from "../../types/model/unfold";
import type { Derive } from "../shared/derive";
import { previewOf } from "../shared/needs";
import { fold } from "./folds";
import { index, indexMut, intoIterator } from "./indexing";
import { isNumberRecord } from "./number-records";
import { OPERATORS, type Operator } from "./operator-table";
import { assignment, operator } from "./operators";
import { asReference, dereference } from "./references";

const ONE_FIELD: Schema = { "<bare>": FIELD, skip: FIELD };

/** These would build, with a wrong result or a needless error, on a record whose keys were not spelt out. */
const ARITHMETIC = ["Add", "Sub", "Mul", "Div", "Neg"];

/** At run time `"usd" + "eur"` looks as good as any sum, so such a type must be read to be refused. */
function onlyLooksLikeOperand(type: Type, types: Types): boolean {
  const read = previewOf(type, types);
  const kinds = read && primitivesOf(read);
  if (!read || !kinds) return false;
  const literals = literalsOf(read) ?? [];
  return kinds.has("nullish") || literals.length === 1 || (literals.length > 0 && kinds.has("string"));
}

function mustBeRead(type: Type, types: Types): boolean {
  return onlyLooksLikeOperand(type, types) || isNumberRecord(type, types);
}

/** An empty list has no value to tell its zero by. */
function hasOtherZero(type: Type, types: Types): boolean {
  const read = previewOf(type, types);
  return (read && primitivesOf(read))?.has("number") === false;
}

function named(name: string, options: Schema): Pick<Derive, "name" | "attributes"> {
  const attribute = snakeCase(name);
  // Rust spells `bit_and` as `bitand`.
  return { name, attributes: { [attribute]: { options, alias: attribute.replace("bit_", "bit") } } };
}

function operatorForms(name: string, { isUnary, takesScalar }: Operator): Derive[] {
  const options: Schema = takesScalar ? { skip: FIELD, forward: TYPES } : { skip: FIELD };
  const typeArguments = takesScalar ? 1 : 0;
  const plain: Derive = {
    ...named(name, options),
    typeArguments,
    needs: { fieldType: mustBeRead, target: ARITHMETIC.includes(name) ? "members" : undefined },
    constructs: true,
    members: operator,
  };
  const inPlace: Derive = {
    ...named(`${name}Assign`, options),
    typeArguments,
    obeys: [name],
    needs: { fieldType: mustBeRead },
    members: assignment,
  };
  return isUnary ? [plain] : [plain, inPlace];
}

function foldOf(name: string, operation: string): Derive {
  return {
    ...named(name, { skip: FIELD }),
    obeys: [operation],
    needs: {
      fieldType: (type, types) => mustBeRead(type, types) || hasOtherZero(type, types),
      target: "members",
    },
    constructs: true,
    isStatic: true,
    members: fold,
  };
}

/** A derive that reaches one field. */
function access(name: string, options: Schema, members: Derive["members"], more: Partial<Derive> = {}): Derive {
  return {
    ...named(name, { ...ONE_FIELD, ...options }),
    typeArguments: 1,
    needs: { target: "whole" },
    members,
    ...more,
  };
}

export const OPERATORS_AND_ACCESS: Derive[] = [
  ...Object.entries(OPERATORS).flatMap(([name, each]) => operatorForms(name, each)),
  foldOf("Sum", "Add"),
  foldOf("Product", "Mul"),
  access("AsRef", { forward: RECORD_OR_FIELD }, asReference),
  access("AsMut", { forward: RECORD_OR_FIELD }, asReference, { obeys: ["AsRef"] }),
  access("Deref", { forward: ANYWHERE }, dereference, { typeArguments: 2 }),
  access("DerefMut", { forward: ANYWHERE }, dereference, { typeArguments: 2, obeys: ["Deref"] }),
  access("Index", {}, index),
  access("IndexMut", {}, indexMut, { obeys: ["Index"] }),
  access("IntoIterator", { owned: ANYWHERE, ref: ANYWHERE }, intoIterator),
];
