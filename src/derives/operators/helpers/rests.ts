import { absentKey } from "../../access/helpers/items";
import { define, hasOwn, isPlain, type Bag } from "../../../helpers/kinds";

type Operate = (left: unknown, right?: unknown) => unknown;

/**
 * Applies an operator to the properties that are not `declared`. With two operands, a key that only the left has is
 * kept, and one that only the right has goes through `alone`.
 */
export function operateOnRest(
  result: Bag,
  value: Bag,
  declared: PropertyKey[],
  operate: Operate,
  other?: Bag,
  alone?: Operate,
): Bag {
  const at = (object: Bag | undefined, key: PropertyKey): unknown =>
    object && hasOwn(object, key) ? object[key] : undefined;
  for (const key of Reflect.ownKeys({ ...value, ...other })) {
    const [left, right] = [at(value, key), at(other, key)];
    if (declared.includes(key) || typeof at(result, key) === "function") continue;
    if (left === undefined) define(result, key, right === undefined ? left : alone ? alone(right) : absentKey(key));
    else define(result, key, other && right === undefined ? left : operate(left, right));
  }
  return isPlain(result) && !isPlain(value)
    ? (Object.setPrototypeOf(result, Object.getPrototypeOf(value) as Bag) as Bag)
    : result;
}
