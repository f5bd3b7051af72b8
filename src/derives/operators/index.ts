import { snakeCase } from "../../names";
import { FIELD, TYPES, type Schema } from "../../syntax/attributes";
import { literalsOf, primitivesOf, type Type, type Types } from "../../types";
import type { Derive } from "../shared/derive";
import { previewOf } from "../shared/needs";
import { assignmentMember, operatorMember } from "./code";
import { foldMember } from "./folds";
import { isNumberRecord } from "./number-records";
import { FOLDS, OPERATORS, type Operator } from "./table";

/** These need the keys of a type such as `Record<Axis, number>` read, or they give a wrong result or a needless error. */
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

/** With no items, run time cannot tell that a sum must start from `0n` or `""`, so such a type must be read. */
function hasOtherZero(type: Type, types: Types): boolean {
  const read = previewOf(type, types);
  return (read && primitivesOf(read))?.has("number") === false;
}

function named(name: string, options: Schema): Pick<Derive, "name" | "attributes"> {
  const attribute = snakeCase(name);
  // Rust spells `bit_and` as `bitand`.
  return { name, attributes: { [attribute]: { options, alias: attribute.replace("bit_", "bit") } } };
}

function operatorForms({ name, isUnary, takesScalar }: Operator): Derive[] {
  const options: Schema = takesScalar ? { skip: FIELD, forward: TYPES } : { skip: FIELD };
  const typeArguments = takesScalar ? 1 : 0;
  const plain: Derive = {
    ...named(name, options),
    typeArguments,
    needs: { fieldType: mustBeRead, target: ARITHMETIC.includes(name) ? "members" : undefined },
    constructs: true,
    members: operatorMember,
  };
  const inPlace: Derive = {
    ...named(`${name}Assign`, options),
    typeArguments,
    obeys: [name],
    needs: { fieldType: mustBeRead },
    members: assignmentMember,
  };
  return isUnary ? [plain] : [plain, inPlace];
}

function foldOf(name: string, operator: string): Derive {
  return {
    ...named(name, { skip: FIELD }),
    obeys: [operator],
    needs: { fieldType: (type, types) => mustBeRead(type, types) || hasOtherZero(type, types), target: "members" },
    constructs: true,
    isStatic: true,
    members: foldMember,
  };
}

export const OPERATOR_DERIVES: Derive[] = [
  ...OPERATORS.flatMap(operatorForms),
  ...Object.entries(FOLDS).map(([name, operator]) => foldOf(name, operator)),
];
