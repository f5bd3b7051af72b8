import { Code, FALSE, js, TRUE } from "../../code";

/** Longer chains are split, because Babel walks them by recursion. */
const LONGEST_CHAIN = 64;

function chain(terms: readonly Code[], operator: "&&" | "||"): Code {
  const joined = (parts: Code[]): Code => js`(${js.join(parts, ` ${operator} `)})`;
  if (terms.length <= LONGEST_CHAIN) return joined(terms.map((term) => js`(${term})`));
  const middle = terms.length >> 1;
  // Parentheses alone would be dropped in printing, and the next tool would parse one long chain again.
  const halves = [terms.slice(0, middle), terms.slice(middle)].map((half) => js`!!${chain(half, operator)}`);
  return joined(halves);
}

export function allOf(tests: readonly Code[]): Code {
  const needed = tests.filter((test) => !test.equals(TRUE));
  return needed.length === 0 ? TRUE : needed.length === 1 ? needed[0]! : chain(needed, "&&");
}

export function anyOf(tests: readonly Code[]): Code {
  if (tests.some((test) => test.equals(TRUE))) return TRUE;
  return tests.length === 0 ? FALSE : tests.length === 1 ? tests[0]! : chain(tests, "||");
}

/** The result of the first test that holds. The last is taken without its test. */
export function firstOf(choices: readonly { test: Code; result: Code }[]): Code {
  const last = choices.at(-1)!.result;
  const runs: { tests: Code[]; result: Code }[] = [];
  for (const { test, result } of choices) {
    if (result.equals(runs.at(-1)?.result)) runs.at(-1)!.tests.push(test);
    else runs.push({ tests: [test], result });
  }
  const tested = runs.slice(0, -1).map(({ tests, result }) => ({ test: anyOf(tests), result }));
  if (tested.length <= LONGEST_CHAIN) {
    const conditions = tested.map(({ test, result }) => js`(${test}) ? ${result} : `);
    return js`(${js.join(conditions, "")}${last})`;
  }
  const returns = tested.map(({ test, result }) => js`if (${test}) return ${result};`);
  return js`(() => { ${js.join(returns, "\n")} return ${last}; })()`;
}

/**
 * A function of the parameters. If it only passes them to a shared function, the linker puts that in its place. With
 * `mayBeHelper` it does so for a helper too, which is safe only if the helper is given no further arguments.
 */
export function lambda(parameters: readonly Code[], result: Code, { mayBeHelper = false } = {}): Code {
  return js`$callback((${js.join(parameters)}) => (${result}), ${mayBeHelper})`;
}

/** Each is already code: a name of ours, perhaps after `...`, or a parameter that Babel has printed. */
export function parameterList(names: readonly string[]): Code {
  return new Code(names.join(", "));
}

export function okCode(value: Code): Code {
  return js`{ ok: true, value: ${value} }`;
}
