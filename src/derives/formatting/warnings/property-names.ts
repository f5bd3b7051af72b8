import { builtInNamed } from "../../../built-ins";
import { classesOf, isFullyKnown, typeOfValue, type ObjectType, type Unfolded } from "../../../types";
import { keyName } from "../../../syntax";

/** The properties that the values of a type have. */
export interface Properties {
  /** Those that are worth suggesting. */
  names: string[];
  /** Those that it has from `Object` or `Error`. */
  inherited: readonly string[];
  /** It may have methods that we cannot list: derived ones, or those of a newer JavaScript. */
  mayHaveMethods: boolean;
}

const OF_OBJECTS = Object.getOwnPropertyNames(Object.prototype);
const OF_ERRORS = [...OF_OBJECTS, "name", "message", "stack", "cause"];

const PROTOTYPES: Record<string, object | undefined> = {
  string: String.prototype,
  number: Number.prototype,
  bigint: BigInt.prototype,
  boolean: Boolean.prototype,
};

/** `name` is that of a built-in class, or of a primitive. */
function builtIn(name: string): Properties | undefined {
  const prototype = builtInNamed(name)?.prototype ?? PROTOTYPES[name];
  return prototype && { names: Object.getOwnPropertyNames(prototype), inherited: OF_OBJECTS, mayHaveMethods: true };
}

function ofObject(type: ObjectType, mayBeError: boolean): Properties | undefined {
  // Methods do not make an interface's list of names any less complete.
  const isListed = isFullyKnown({ ...type, members: type.members.map((each) => ({ ...each, isMethod: false })) });
  if (!isListed || type.problem) return undefined;
  const { members, class: info } = type;
  // The bodies of a class and its parents have the private and protected names too.
  const written = classesOf(type).flatMap(({ node }) =>
    node.body.body.flatMap((each) => ("key" in each && keyName(each.key)) || []),
  );
  const names = [...members.map(({ name }) => name), ...(info?.methods ?? []), ...written];
  return { names, inherited: mayBeError ? OF_ERRORS : OF_OBJECTS, mayHaveMethods: info !== undefined };
}

/** Undefined unless the list is sure to be complete. */
export function propertiesOf(type: Unfolded, mayBeError: boolean): Properties | undefined {
  if (type.resolve || ("extras" in type && type.extras)) return undefined;
  switch (type.kind) {
    case "object":
      return ofObject(type, mayBeError);
    case "primitive":
      return type.branded ? undefined : builtIn(type.name);
    case "literal":
      return builtIn(typeOfValue(type.value));
    case "instance":
      return builtIn(type.name);
    case "array":
      return type.typedArray ? undefined : builtIn("Array");
    case "tuple":
      return builtIn("Array");
    case "map":
    case "set":
      return builtIn(type.kind === "map" ? "Map" : "Set");
    default:
      return undefined;
  }
}
