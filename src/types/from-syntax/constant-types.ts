import type * as t from "@babel/types";
import { pathOf, unparenthesized } from "../../syntax/reader/ast";
import type { Declaration } from "../../syntax/reader/declarations";
import { Constants } from "./constants";
import { Evaluator } from "./evaluate";
import type { Member, Type } from "../model/type";

/** The type of an enum or of a constant object or array as a whole: `typeof Color`. */
function typeOfList(constants: Constants, declaration: Declaration): Type {
  const isArray = constants.isArray(declaration);
  const members = [...constants.membersOf(declaration)!].map(([name, { type, span }]): Member => {
    const access = isArray ? "element" : "property";
    return { name, access, type: () => type, optional: false, readonly: true, annotated: [], span };
  });
  // A numeric enum also maps each value back to its name.
  return isArray ? { kind: "tuple", members } : { kind: "object", members, mayHoldMore: declaration.kind === "enum" };
}

/** What `typeof` gives for a declaration, or for its member `key`, where that is written out in literals. */
export function constantType(constants: Constants, declaration: Declaration, key?: string): Type | undefined {
  if (constants.isAnnotated(declaration)) return undefined;
  const members = constants.membersOf(declaration);
  if (!members) return key === undefined ? constants.literalOf(declaration) : undefined;
  if (!constants.keepsLiterals(declaration)) return undefined;
  return key === undefined ? typeOfList(constants, declaration) : members.get(key)?.type;
}

function queriedName(node: t.TSType): t.Node | undefined {
  const query = unparenthesized(node);
  return query.type === "TSTypeQuery" ? query.exprName : undefined;
}

/** `(typeof X)[keyof typeof X]` and `(typeof X)[number]` are X itself, with its attributes and derives. */
export function valuesOfConstant(
  evaluator: Evaluator,
  { objectType, indexType }: t.TSIndexedAccessType,
  follows: boolean,
): Type | undefined {
  const name = queriedName(objectType);
  const keys = indexType.type === "TSTypeOperator" ? queriedName(indexType.typeAnnotation) : undefined;
  const isEveryKey = name && keys && pathOf(keys)?.join() === pathOf(name)?.join();
  const declaration =
    name && (isEveryKey || indexType.type === "TSNumberKeyword") && evaluator.valueNamed(name, follows);
  if (!declaration) return undefined;
  const { constants } = evaluator.context.evaluatorOf(declaration.span.file);
  const isList = constants.membersOf(declaration) && constantType(constants, declaration);
  return isList ? evaluator.named(declaration) : undefined;
}
