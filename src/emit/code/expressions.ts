import { isIdentifier } from "../../names";

/**
 * JavaScript text, which `link` parses and makes safe to stand in the user's file. In it, `$name` is a helper, `$12` is
 * an entry of the file's `Symbols`, a capitalised name is a global, and any other name is a local.
 */
export type Code = string;

/** Longer chains are split, because Babel walks them by recursion. */
const LONGEST_CHAIN = 64;

export function stringCode(text: string): Code {
  return JSON.stringify(text).replace(/[\u2028\u2029]/g, (separator) => `\\u${separator.charCodeAt(0).toString(16)}`);
}

export function valueCode(value: unknown): Code {
  return typeof value === "string" ? stringCode(value) : typeof value === "bigint" ? `${value}n` : String(value);
}

export function propertyOf(object: Code, name: string): Code {
  return isIdentifier(name) ? `${object}.${name}` : `${object}[${stringCode(name)}]`;
}

/** A key in an object literal or class body. Unless computed, `__proto__` would set the prototype. */
export function keyCode(name: string): Code {
  return name === "__proto__" ? `["__proto__"]` : isIdentifier(name) ? name : stringCode(name);
}

function chain(terms: readonly Code[], operator: string): Code {
  if (terms.length <= LONGEST_CHAIN) return `(${terms.map((term) => `(${term})`).join(` ${operator} `)})`;
  const middle = terms.length >> 1;
  // Parentheses alone would be dropped in printing, and the next tool would parse one long chain again.
  return `(!!${chain(terms.slice(0, middle), operator)} ${operator} !!${chain(terms.slice(middle), operator)})`;
}

export function allOf(tests: readonly Code[]): Code {
  const needed = tests.filter((test) => test !== "true");
  return needed.length === 0 ? "true" : needed.length === 1 ? needed[0]! : chain(needed, "&&");
}

export function anyOf(tests: readonly Code[]): Code {
  if (tests.includes("true")) return "true";
  return tests.length === 0 ? "false" : tests.length === 1 ? tests[0]! : chain(tests, "||");
}

/** The result of the first test that holds. The last is taken without its test. */
export function firstOf(choices: readonly { test: Code; result: Code }[]): Code {
  const last = choices.at(-1)!.result;
  const runs: { tests: Code[]; result: Code }[] = [];
  for (const { test, result } of choices) {
    if (runs.at(-1)?.result === result) runs.at(-1)!.tests.push(test);
    else runs.push({ tests: [test], result });
  }
  const tested = runs.slice(0, -1).map(({ tests, result }) => ({ test: anyOf(tests), result }));
  if (tested.length <= LONGEST_CHAIN) {
    return `(${tested.map(({ test, result }) => `(${test}) ? ${result} : `).join("")}${last})`;
  }
  return `(() => { ${tested.map(({ test, result }) => `if (${test}) return ${result};`).join("\n")} return ${last}; })()`;
}

/**
 * A function of the parameters. If it only passes them to a shared function, the linker puts that in its place. With
 * `mayBeHelper` it does so for a helper too, which is safe only if the helper is given no further arguments.
 */
export function lambda(parameters: readonly string[], result: Code, { mayBeHelper = false } = {}): Code {
  return `$callback((${parameters.join(", ")}) => (${result}), ${mayBeHelper})`;
}

/** Whether code only reads a generated local or its properties, so that evaluating it again costs nothing. */
export function isPlainReference(code: Code): boolean {
  return /^(value|item\d*|key\d*|arg\d+)(\.#?[\w$]+|\[\d+\])*$/.test(code);
}

/** A name for the parameter of a callback over `collection`, different from those it is nested in. */
export function innerName(collection: Code, stem = "item"): string {
  const depth = /^\(*(?:item|key|left|right)(\d*)/.exec(collection);
  return depth ? `${stem}${Number(depth[1] || 1) + 1}` : stem;
}

export function listCode(items: readonly Code[]): Code {
  return `[${items.join(", ")}]`;
}

export function okCode(value: Code): Code {
  return `{ ok: true, value: ${value} }`;
}
