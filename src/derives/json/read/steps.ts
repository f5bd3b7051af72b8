import { propertyOf, stringCode, type Code } from "../../../emit/code/expressions";
import { isDeep } from "../plan/graph";
import type { Wire } from "../plan/wire";
import { lines } from "../routines";

/** A piece of data: where to get it, the key that its holder has it under, and how many levels are around it. */
export interface Spot {
  data: Code;
  key: Code;
  depth: Code;
}

/** What a reading function was given. */
export const GIVEN: Spot = { data: "data", key: "key", depth: "depth" };

export function inside(data: Code, key: Code): Spot {
  return { data, key, depth: "depth + 1" };
}

/** A property of `data`, which must not be one that every object inherits. */
export function propertyCode(key: string): Code {
  return key in Object.prototype ? `$ownProperty(data, ${stringCode(key)})` : propertyOf("data", key);
}

export function mismatchCode(wanted: string, { data, key }: Spot = GIVEN): Code {
  return `$mismatch(issues, ${stringCode(wanted)}, ${data}, ${key})`;
}

export const REQUIRE_OBJECT = `if (!$isJsonObject(data)) return ${mismatchCode("an object")};`;
/** Where no key is required, a Map, Date or FormData would pass for an empty object. */
export const REQUIRE_PLAIN_OBJECT = `if ($classTag(data) !== "Object") return ${mismatchCode("a plain object")};`;
export const REQUIRE_ARRAY = `if (!Array.isArray(data)) return ${mismatchCode("an array")};`;

/** Goes one level into the data. What is read there is checked by `LEAVE`. */
export function enter(wire: Wire): Code {
  return lines(isDeep(wire) && "if ($isTooDeep(issues, key, depth)) return;", "const mark = issues.length;");
}

export const LEAVE = "if (issues.length > mark) return $under(issues, mark, key);";

/** Statements that run code of the user's, and make an issue of what it throws. */
export function guarded(statements: Code): Code {
  return `try {\n${statements}\n} catch (thrown) {\nreturn $addThrown(issues, thrown, key);\n}`;
}
