import { isObject, type Bag, type Callable } from "../../../helpers/kinds";

export function isDraft07(target: unknown = "draft-2020-12"): boolean {
  if (target === "draft-07" || target === "draft-2020-12") return target === "draft-07";
  throw new RangeError('The target of a JSON Schema is "draft-2020-12" or "draft-07"');
}

function movedRefs(part: unknown, pointer: string): unknown {
  if (!isObject(part)) return part;
  if (Array.isArray(part)) return part.map((item) => movedRefs(item, pointer));
  const entries = Object.entries(part).map(([key, item]) => {
    const isLocal = key === "$ref" && typeof item === "string" && item.startsWith("#");
    return [key, isLocal ? pointer + item.slice(1) : movedRefs(item, pointer)];
  });
  return Object.fromEntries(entries);
}

const ownersBeingDescribed: unknown[] = [];

/** The schema of another companion or class, to stand at `pointer`. It admits anything if there is none to be had. */
export function embeddedSchema(owner: Bag, target: string, pointer: string): unknown {
  if (typeof owner.jsonSchema !== "function" || ownersBeingDescribed.includes(owner)) return {};
  ownersBeingDescribed.push(owner);
  try {
    const schema = movedRefs((owner.jsonSchema as Callable)(target), pointer) as Bag;
    delete schema.$schema;
    return schema;
  } finally {
    ownersBeingDescribed.pop();
  }
}
