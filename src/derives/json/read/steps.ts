import { js, NOTHING, propertyOf, type Code } from "../../../code";
import { isDeep, isRecursive } from "../plan/graph";
import type { Wire } from "../plan/wire";
import { lines } from "../routines";

/** A piece of data: where to get it, the key that its holder has it under, and how many levels are around it. */
export interface Input {
  data: Code;
  key: Code;
  depth: Code;
}

/** What a reading function was given. */
export const GIVEN: Input = { data: js`data`, key: js`key`, depth: js`depth` };

export function inside(data: Code, key: Code): Input {
  return { data, key, depth: js`depth + 1` };
}

/** The arguments with which a wire's reader is called. */
export function argumentsCode(wire: Wire, { data, key, depth }: Input): Code {
  return js`${data}, issues, ${key}${isDeep(wire) ? js`, ${depth}` : NOTHING}`;
}

/** A property of `data`, which must not be one that every object inherits. */
export function propertyCode(key: string): Code {
  return key in Object.prototype ? js`$ownProperty(data, ${key})` : propertyOf(js`data`, key);
}

export function mismatchCode(wanted: string, { data, key }: Input = GIVEN): Code {
  return js`$mismatch(issues, ${wanted}, ${data}, ${key})`;
}

// Parsed JSON fails this test, so only other data reaches the helpers. V8 makes it faster this way than with `?.`.
const IS_NOT_PARSED = "(data == null || data.constructor !== Object)";
export const REQUIRE_OBJECT = `if (${IS_NOT_PARSED} && $refuseNonObject(data, issues, key)) return;`;
export const REQUIRE_PLAIN_OBJECT = `if (${IS_NOT_PARSED} && $refuseNonPlain(data, issues, key)) return;`;
export const REQUIRE_ARRAY = js`if (!Array.isArray(data)) return ${mismatchCode("an array")};`;

export function limitDepth(wire: Wire): Code | false {
  return isRecursive(wire) && js`if ($isTooDeep(issues, key, depth)) return;`;
}

/** Goes one level into the data. What is read there is checked by `LEAVE`. */
export function enter(wire: Wire): Code {
  return lines(limitDepth(wire), js`const mark = issues.length;`);
}

export const LEAVE = "if (issues.length > mark) return $under(issues, mark, key);";

/** Statements that run code of the user's, and make an issue of what it throws. */
export function guarded(statements: Code): Code {
  return js`try {\n${statements}\n} catch (thrown) {\nreturn $addThrown(issues, thrown, key);\n}`;
}
