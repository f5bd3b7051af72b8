const { inspect } = require("node:util");
const { evaluate } = require("../support/compile");

const tree = (depth) => (depth ? { left: tree(depth - 1), a: 1 } : { a: "wrong" });
const loop = { children: [] };
loop.children.push(loop, loop);

/** The type, what it accepts, and what it does not. */
const TYPES = [
  ["Date", [new Date(0)], [new Date(NaN), "1970-01-01T00:00:00Z", 0]],
  ["bigint | null", [1n, null], [1, "1", undefined]],
  ["Positive | null", [1n, null], [0n, undefined]],
  ["string | undefined", ["", undefined], [null]],
  ["{ b?: number }", [{}, { b: undefined, c: 1 }], [{ b: null }, [], new Map(), null]],
  ["{ b: string | null }", [{ b: null }], [{}]],
  ["number[]", [[], [1]], [[NaN], new Array(1), new Set()]],
  ["[string, number?, ...boolean[]]", [["a"], ["a", 1, true]], [[], ["a", 1, 1]]],
  ["Map<string, Date>", [new Map([["a", new Date(0)]])], [{}, new Map([["a", 1]]), new Map([[1, new Date(0)]])]],
  ["Record<string, 1>", [{ a: 1 }], [{ a: 2 }, new Map()]],
  ["Record<number, 1>", [{ 1: 1 }], [{ a: 1 }]],
  ["{ size: 1; [key: string]: number }", [{ size: 1, a: 2 }], [{ size: 1, a: "" }]],
  ["Record<symbol, 1>", [{}, { [Symbol.iterator]: 1 }], [[], new Map(), null]],
  ["{ size: 1; [key: symbol]: number }", [{ size: 1 }], [{ size: 2 }]],
  [
    '({ kind: "a"; b: 1 } & { __brand: "A" }) | { kind: "a"; c: 1 } | { kind: "d" }',
    [
      { kind: "a", b: 1 },
      { kind: "a", c: 1 },
    ],
    [{ kind: "a" }],
  ],
  ["Uint8Array | URL | File", [Buffer.of(1), new URL("a:b"), new File([], "a")], [[1], "a:b", new Blob([])]],
  ["() => void", [() => {}], [{}]],
  ["Error", [new RangeError()], [{ name: "", message: "" }]],
  ["object", [[], () => {}], [1, null]],
  ["Level", [0, 1], [2, "Low"]],
  ["Shape", ["none", { kind: "dot", at: 1 }, ["line", 2]], ["NONE", { kind: "dot" }, ["line"], { type: "dot", at: 1 }]],
  ["Node", [{ children: [{ children: [] }] }], [{ children: [{}] }, loop]],
  ["Either", [{ a: 1, left: { a: 2, b: 2 } }], [tree(200)]],
];

const { all, Login } = evaluate(`
/** @minimum 1 */ type Positive = bigint;
enum Level { Low, High }
/** @serde(rename_all = "UPPERCASE") */
type Shape = "none" | { kind: "dot"; at: number } | ["line", number];
type Node = { children: Node[] };
type Either = { left?: Either; a: number } | { left?: Either; b: number };
export const all = [${TYPES.map(([type]) => `derive(Validate).for<{ value: ${type}; count: number }>()`)}];
export const Login = derive(Validate).for<{ pin: number; seen: Map<string, number> }>();`);

test.each(TYPES.map((each, index) => [...each, all[index]]))("%s", (_, good, bad, type) => {
  // With another field wrong, the reader looks at the value too.
  const verdicts = (value) => [
    type.is({ value, count: 1 }),
    type.tryValidate({ value }).error.issues.every(({ path }) => path[0] === "count"),
  ];
  expect(good.filter((value) => verdicts(value).includes(false))).toEqual([]);
  expect(bad.filter((value) => verdicts(value).includes(true))).toEqual([]);
});

test("a valid value is given back as it is", () => {
  const login = { pin: 1, seen: new Map(), more: true };
  expect(Login.validate(login)).toBe(login);
  expect(Login.tryValidate(login).value).toBe(login);
  expect(Login.validator["~standard"].validate(login).value).toBe(login);
});

test("a failure has the messages by path, and shows no data", () => {
  const input = { pin: "hunter2", seen: new Map([["home", "hunter2"]]) };
  const { error } = Login.tryValidate(input);
  const fields = {
    pin: ["expected a finite number, found a string"],
    "seen.home": ["expected a finite number, found a string"],
  };
  expect(error.fields).toEqual(fields);
  expect(error.input).toBe(input);
  expect(JSON.stringify(error) + inspect(error, { depth: 9 })).not.toContain("hunter2");
  expect(() => Login.validate(input)).toThrow(
    expect.objectContaining({ name: "TypeError", fields, issues: error.issues }),
  );
});

test("NaN, which an empty number input gives, is named", () => {
  expect(Login.tryValidate({ pin: NaN, seen: new Map() }).error.fields).toEqual({
    pin: ["expected a finite number, found NaN"],
  });
});
