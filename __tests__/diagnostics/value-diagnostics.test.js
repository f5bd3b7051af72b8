const { expanded, refusal } = require("../support/compile");

const defaultOf = (field) => `type A = {\n${field}\n};\nderive(Default).for<A>();`;

test.each([
  ["DM514", "interface E extends Error { code: string }\nderive(Default).for<E>();", "must also be a real `Error`"],
  ["DM515", defaultOf('/** @default "5" */ n: number'), 'The default `"5"` is not a `number`.'],
  ["DM515", defaultOf("/** @default(null) */ s?: string"), "The default `null` is not a `string`."],
  ["DM515", defaultOf("/** @default 2020-10-10 */ at: Date"), "is not a `Date`"],
  ["DM515", defaultOf("/** @default [] */ all: Set<string>"), "is not a `Set<string>`"],
  ["DM515", defaultOf("/** @default {} */ at: { x: number }"), "is not a `{ x: number }`"],
  ["DM515", defaultOf('/** @default "c" */ mode: "a" | "b"'), 'is not a `"a" | "b"`'],
  ["DM506", defaultOf("id: `usr_${string}`"), "It has no zero value."],
  ["DM506", defaultOf("at: Date & { zone: string }"), "It has no zero value."],
  ["DM501", "class A extends derive(Add).base(Array) { n = 1 }", "contents it would lose"],
  [
    "DM212",
    "class P extends derive(Serialize).base() { #n = 1 }\nclass A extends derive(Serialize).base(P) {}",
    "Its subclass `A` needs it for Serialize. Make the field `private`, or mark it `@serde(skip)`.",
  ],
  ["DM212", "class P { #n = 1 }\nclass A extends derive(Clone).base(P) {}", "`#n` can be reached only inside `P`."],
  ["DM212", "class P { #n = 1 }\nclass A extends derive(Eq).base(P) {}", "`#n` can be reached only inside `P`."],
  [
    "DM213",
    "class A extends derive(Clone).base() { #n; constructor(o: { n: 1 }) { super(); this.#n = o.n; } }",
    "does not map to a field",
  ],
])("%s: %s", (code, source, text) => {
  const message = refusal(source);
  expect(message).toContain(`[${code}]`);
  expect(message).toContain(text);
});

test.each([
  "type A = { /** @deref(forward) */ it: Name; n: number };\nderive(Deref).for<A>();",
  'type A = /** @deref(forward) */ { kind: "a"; x: Name } | { kind: "b"; y: string };\nderive(Deref).for<A>();',
  'type A = { kind: "a"; /** @deref(forward) */ x: Name } | { kind: "b"; y: { n: 1 } };\nderive(Deref).for<A>();',
  "class A extends derive(Deref).base() {\n/** @deref(forward) */ private it!: Name }",
])("the fix for `forward` in a comment builds: %s", (source) => {
  const name = "type Name = { text: string };\nderive(Deref).for<Name>();\n";
  const [, fix] = /\[DM504\][^]*?Write `(derive\(.*?\))`/.exec(refusal(name + source));
  expect(expanded(name + source.replace("derive(Deref)", fix))).toContain("deref");
});
