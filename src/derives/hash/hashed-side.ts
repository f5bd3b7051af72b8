import { isContainer, unfold, type Intersection, type Type, type Unfolded } from "../../types";

function isCollection(type: Type): boolean {
  const inner = unfold(type);
  return inner.kind === "tuple" || isContainer(inner);
}

/**
 * Of an intersection of collections, such as `A[] & B[]`, only one side is hashed. Equal values still hash alike, and users may have stored these hashes,
 * so they must not change.
 */
export function hashedSide(type: Type): Type {
  const { operands = [] }: Unfolded & Intersection = unfold(type);
  if (operands.length < 2 || !operands.every(isCollection)) return type;
  const [first, second] = operands.map((operand) => unfold(operand).kind);
  if (first === "tuple" && second === "array") return type;
  return hashedSide(first === "record" ? operands.at(-1)! : operands[0]!);
}
