import { isObject, type Bag, type Callable } from "../../../helpers/kinds";

// In generated code, a name that starts with `$` is a helper.
const REF = "$ref";
const DEFS = "$defs";

/** A copy of a schema, with each schema directly inside it changed. A property or definition comes with its name. */
function withSubschemas(schema: Bag, change: (part: Bag, name?: string) => unknown): Bag {
  const result = { ...schema };
  for (const [keyword, part] of Object.entries(schema)) {
    if (/^(properties|\$defs|definitions)$/.test(keyword))
      result[keyword] = Object.fromEntries(
        Object.entries(part as Bag).map(([key, each]) => [key, change(each as Bag, key)]),
      );
    else if (isObject(part) && /^(not|items|propertyNames|\w+(Of|Items|Properties))$/.test(keyword))
      result[keyword] = Array.isArray(part) ? part.map((each) => change(each)) : change(part);
  }
  return result;
}

/** For the targets that ignore or refuse whatever stands beside a reference. */
function withLoneReference(schema: Bag, keyword: string): Bag {
  const { [REF]: ref, ...rest } = schema;
  return ref && Object.keys(rest).length ? { [keyword]: [{ [REF]: ref }], ...rest } : schema;
}

function asDraft07(given: Bag): Bag {
  if (!isObject(given)) return given;
  const { [DEFS]: definitions, prefixItems, ...schema } = withSubschemas(given, asDraft07);
  if (definitions) schema.definitions = definitions;
  if (schema[REF]) schema[REF] = (schema[REF] as string).replaceAll("/$defs/", "/definitions/");
  if (prefixItems && schema.items) schema.additionalItems = schema.items;
  if (prefixItems) schema.items = prefixItems;
  return withLoneReference(schema, "allOf");
}

/** OpenAPI 3.0 has no type for `null`, and allows `nullable` only beside a type. */
function withNullable(schema: Bag): Bag {
  const { type, anyOf, ...rest } = schema;
  if (type === "null") return { ...schema, type: "string", nullable: true, enum: [null] };
  if (Array.isArray(type)) return { ...schema, type: type.find((name) => name !== "null"), nullable: true };
  const members = (anyOf ?? []) as Bag[];
  const [present, other] = members.filter((member) => JSON.stringify(member.enum) !== "[null]");
  if (type || members.length !== 2 || other || !present?.type) return schema;
  return { ...present, ...(Array.isArray(present.enum) && { enum: [...present.enum, null] }), nullable: true, ...rest };
}

function withOpenApiKeywords({ prefixItems, const: constant, ...schema }: Bag): Bag {
  delete schema.propertyNames;
  if (constant !== undefined) schema.enum = [constant];
  if (prefixItems)
    schema.items = { anyOf: (prefixItems as unknown[]).concat(schema.items ?? (schema.maxItems ? [] : {})) };
  if (schema.type === "array") schema.items ??= {};
  for (const [bound, flag, sign] of [
    ["minimum", "exclusiveMinimum", 1],
    ["maximum", "exclusiveMaximum", -1],
  ] as const) {
    const limit = schema[flag];
    if (typeof limit !== "number") continue;
    if (sign * (schema[bound] as number) > sign * limit) delete schema[flag];
    else Object.assign(schema, { [bound]: limit, [flag]: true });
  }
  return withLoneReference(withNullable(schema), "allOf");
}

/** OpenAPI 3.0 has no place for definitions, so they are written out, unless they are recursive or too many. */
function asOpenApi({ [DEFS]: definitions, ...root }: Bag): Bag {
  let allowance = 1000;
  let needsDefinitions = false;
  function convert(given: Bag, open: unknown[]): Bag {
    if (!isObject(given)) return given ? {} : { not: {} };
    const { [REF]: ref, ...rest } = given;
    const definition = (definitions as Record<string, Bag> | undefined)?.[String(ref).slice("#/$defs/".length)];
    if (definition && !definition[DEFS] && !open.includes(ref) && allowance-- > 0)
      return convert({ ...definition, ...rest }, [...open, ref]);
    needsDefinitions ||= ref !== undefined && ref !== "#";
    return withOpenApiKeywords(withSubschemas(given, (part) => convert(part, open)));
  }
  const schema = convert(root, ["#"]);
  allowance = 0;
  return asDraft07(needsDefinitions ? { ...schema, ...convert({ [DEFS]: definitions }, []) } : schema);
}

/** Why a schema has no strict form, if it has none. */
function strictObstacle(schema: Bag): string | false {
  if (schema.prefixItems) return "a tuple";
  if (isObject(schema.additionalProperties)) return "an object whose keys are not fixed";
  const isOpen = schema.type === "object" ? !schema.properties : schema.type === "array" && !schema.items;
  if (isOpen || !(schema.type || schema.anyOf || schema[REF] || schema.enum || "const" in schema))
    return "a value of any type";
  return (
    ((schema.allOf ?? []) as Bag[]).some((rule) => !rule.oneOf && (rule.type ?? "object") === "object") &&
    "several flattened unions"
  );
}

/** Whether a member of a union stands for the unknown tags of `@serde(other)`, which a model need not write. */
function isCatchAll(member: Bag): boolean {
  return [member, member.propertyNames, ...Object.values(member.properties ?? {})].some((part) => (part as Bag)?.not);
}

/** The subset that language models take for structured output: every key is required, and every object is closed. */
function asStrict(given: Bag, path: string[] = []): Bag {
  const schema = { ...given };
  const items = (schema.prefixItems ?? []) as Bag[];
  if (items.length === schema.maxItems && new Set(items.map((item) => JSON.stringify(item))).size < 2) {
    schema.items = items[0] ?? { type: "null" };
    delete schema.prefixItems;
  }
  const obstacle =
    path.length || schema.type === "object" ? strictObstacle(schema) : "anything but one object at the top";
  if (obstacle) throw new TypeError(`A strict schema cannot express ${obstacle}, at ${path.join(".") || "the root"}`);
  if (schema.anyOf) schema.anyOf = (schema.anyOf as Bag[]).filter((member) => !isCatchAll(member));
  if (schema.properties) {
    const aliases = ((schema.allOf ?? []) as Bag[]).flatMap((rule) =>
      (rule.oneOf as Bag[]).slice(1).flatMap((each) => each.required),
    );
    const kept = Object.entries(schema.properties).filter(([key, part]) => isObject(part) && !aliases.includes(key));
    schema.properties = Object.fromEntries(kept);
    schema.required = kept.map(([key]) => key);
    schema.additionalProperties = false;
  }
  for (const keyword of ["allOf", "default", "uniqueItems"]) delete schema[keyword];
  if (schema.format === "uri") delete schema.format;
  return withLoneReference(
    withSubschemas(schema, (part, name) => asStrict(part, path.concat(name ?? []))),
    "anyOf",
  );
}

/** Converts a schema that is written in draft 2020-12. */
export function schemaFor(schema: Bag, target: unknown = "draft-2020-12"): Bag {
  if (target === "draft-2020-12") return { ["$schema"]: "https://json-schema.org/draft/2020-12/schema", ...schema };
  if (target === "draft-07") return { ["$schema"]: "http://json-schema.org/draft-07/schema#", ...asDraft07(schema) };
  if (target === "openapi-3.0") return asOpenApi(schema);
  if (target === "strict") return asStrict(schema);
  throw new RangeError('The target of a JSON Schema is "draft-2020-12", "draft-07", "openapi-3.0" or "strict"');
}

export function noOutputSchema(converted: string): never {
  throw new TypeError(`The output has no JSON Schema: ${converted} differs from its JSON. Ask for that of the input.`);
}

/** The keyword for a regular expression. JSON Schema has none for one whose flags change what it matches. */
export function patternKeyword(pattern: RegExp | string): Bag {
  const { source, flags } = new RegExp(pattern);
  return /[imsvy]/.test(flags) ? {} : { pattern: source };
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
export function embeddedSchema(owner: Bag, target: unknown, pointer: string): unknown {
  if (typeof owner.jsonSchema !== "function" || ownersBeingDescribed.includes(owner)) return {};
  ownersBeingDescribed.push(owner);
  try {
    const draft = target === "draft-07" ? target : "draft-2020-12";
    const schema = movedRefs((owner.jsonSchema as Callable)(draft), pointer) as Bag;
    delete schema["$schema"];
    return schema;
  } finally {
    ownersBeingDescribed.pop();
  }
}
