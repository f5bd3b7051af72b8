// The statements and expressions that every reader is put together from.
import { js, propertyOf, type Code, type Value } from "../../../code";
import { depthArgument, lines } from "../code";
import { isRecursive, type Plan } from "../plan";

/** A piece of data: where to get it, the key that it has in its parent, and how many levels are around it. */
export interface Input {
  data: Code;
  key: Code;
  depth: Code;
}

export const PARAMETERS: Input = { data: js`data`, key: js`key`, depth: js`depth` };

export function inside(data: Code, key: Value): Input {
  return { data, key: js`${key}`, depth: js`depth + 1` };
}

/** Some of the entries of the object being read, so that they add no step to an issue's path. */
export function partOfObject(data: Code): Input {
  return { data, key: js`undefined`, depth: js`depth` };
}

export function argumentsCode(plan: Plan, { data, key, depth }: Input): Code {
  return js`${data}, issues, ${key}${depthArgument(plan, depth)}`;
}

/** A property of `data`, but never one that every object inherits. */
export function propertyCode(key: string): Code {
  return key in Object.prototype ? js`$ownProperty(data, ${key})` : propertyOf(js`data`, key);
}

export function mismatchCode(expected: string, { data, key }: Input = PARAMETERS): Code {
  return js`$mismatch(issues, ${expected}, ${data}, ${key})`;
}

// Parsed JSON fails this test, so only other data reaches the helpers. V8 makes it faster this way than with `?.`.
const IS_NOT_PARSED = js`(data == null || data.constructor !== Object)`;
export const REQUIRE_OBJECT = js`if (${IS_NOT_PARSED} && $refuseNonObject(data, issues, key)) return;`;
export const REQUIRE_PLAIN_OBJECT = js`if (${IS_NOT_PARSED} && $refuseNonPlain(data, issues, key)) return;`;
export const REQUIRE_ARRAY = js`if (!Array.isArray(data)) return ${mismatchCode("an array")};`;

export const MARK = js`const mark = issues.length;`;
export const STOP_AT_ISSUE = js`if (issues.length > mark) return;`;
/** Ends a level that `enter` began. If it had issues, its key is added to their paths. */
export const LEAVE = js`if (issues.length > mark) return $under(issues, mark, key);`;

export function limitDepth(plan: Plan): Code | false {
  return isRecursive(plan) && js`if ($isTooDeep(issues, key, depth)) return;`;
}

/** Goes one level into the data. */
export function enter(plan: Plan): Code {
  return lines(limitDepth(plan), MARK);
}

/** Statements that run code of the user's, and make an issue of what it throws. */
export function catching(statements: Code): Code {
  return js`try {\n${statements}\n} catch (thrown) {\nreturn $addThrown(issues, thrown, key);\n}`;
}
