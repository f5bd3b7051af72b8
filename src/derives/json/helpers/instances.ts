import { equal } from "../../equality/helpers/equality";
import { takesSameArguments, type Class } from "../../../helpers/class-source";
import type { Bag } from "../../../helpers/kinds";

/** Sets the fields of a new instance. One that has frozen itself with other values is copied, if it can be. */
export function withFields(made: Bag, fields: Bag, isCopyable: boolean): Bag {
  const refused = Object.keys(fields).filter(
    (key) => !Reflect.set(made, key, fields[key]) && !equal(made[key], fields[key]),
  );
  if (refused.length === 0) return made;
  if (!isCopyable) throw new TypeError(`the constructor fixes ${refused.join(", ")} at another value`);
  const properties = Object.getOwnPropertyDescriptors(made);
  for (const key of refused) properties[key] = { value: fields[key], enumerable: true };
  const copy = Object.create(Object.getPrototypeOf(made) as Bag, properties) as Bag;
  return Object.isExtensible(made) ? copy : Object.preventExtensions(copy);
}

export function requireReadable(type: Class, parent: Class): void {
  if (type !== parent && !takesSameArguments(type, parent))
    throw new TypeError(`${type.name} has a constructor of its own, so it must derive Deserialize itself`);
}
