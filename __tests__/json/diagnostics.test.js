const { refusal } = require("../support/compile");

const serde = (options) => `/** @serde(${options}) */`;
const type = (options, body) => `${options ? serde(options) : ""} type One = ${body};`;
const field = (options, written = "string") => type("", `{ ${options ? serde(options) : ""} a: ${written}; b: 1 }`);
const PAIR = '{ kind: "a"; x: 1 } | { kind: "b" }';

const REFUSED = {
  "a function": field("", "() => void"),
  "a symbol in a list": field("", "symbol[]"),
  "a promise": field("", "Promise<string>"),
  "a Map with fields": "class One extends Map<string, 1> { a = 1 }",
  "an abstract class": "abstract class One { a = 1 }",
  "toJSON with no way back": "class One { toJSON() { return 1; } }",
  "a constructor that takes options": "class One { a: 1; constructor(options: { a: 1 }) { this.a = options.a; } }",
  "a skipped field with no default": field("skip", "() => void"),
  "a default of another type": field('default_value = "3"', "number"),
  "two fields of one name": field('rename = "b"'),
  "a field named as the tag": type('tag = "x"', PAIR),
  "two variants of one name": type('rename_all = "lowercase"', '"On" | "ON"'),
  "flatten on a string": field("flatten"),
  "two flattened records": type(
    "",
    `{ ${serde("flatten")} a: Record<string, 1>; ${serde("flatten")} b: Record<string, 1> }`,
  ),
  "deny_unknown_fields beside an index signature": type("deny_unknown_fields", "{ a: 1; [key: string]: 1 }"),
  "transparent on two fields": type("transparent", "{ a: 1; b: 1 }"),
  "content with no tag": type('content = "c"', PAIR),
  "a tag among elements": type('tag = "t"', '["a", 1, 2] | ["b"]'),
  "other with fields": type("", `| ${serde("other")} ${PAIR}`),
  "two untagged units": type("untagged", '"a" | "b"'),
  "an option on the tag": type("", `{ ${serde('rename = "t"')} kind: "a" } | { kind: "b" }`),
  "an option on a method": `class One { a = 1; ${serde("skip")} run() {} }`,
  "a type carried as itself": type("transparent", "{ next: One | null }"),
  "a misspelt option": field('renmae = "c"'),
  "a misspelt casing": type('rename_all = "snakecase"', "{ a: 1 }"),
  "a path in quotes": field('default = "config::port"'),
  "serde's try_from": type("try_from = string", "{ a: 1 }"),
  "a type's option on a field": field("deny_unknown_fields"),
  "two ways of tagging": type("external, untagged", PAIR),
  "a rename for an unknown direction": field('rename(write = "c")'),
  "a rename that repeats a direction": field('rename(serialize = "c"), rename(serialize = "d")'),
  "a tag on a tuple": type('tag = "t"', "[string, number]"),
  "untagged on a record": type("untagged", "{ a: string }"),
  "a function for a literal that is its own tag": type("", `| ${serde("serialize_with = String")} "a" | "b"`),
  "from with no conversion": type("from = Date", "{ a: 1; b: 1 }"),
};

/** The sentence, the text that is marked, and the fix. */
function essenceOf(message) {
  const [, sentence, line, indent, marks] = /^\S+:\d+:\d+: (.+)\n(?:.*\n)*?> +\d+ \| (.*)\n +\| ( *)(\^+)/m.exec(
    message,
  );
  return [sentence, `At: ${line.slice(indent.length, indent.length + marks.length)}`, /Fix: .*/.exec(message)[0]].join(
    "\n",
  );
}

test.each(Object.entries(REFUSED))("%s is refused", (_, source) => {
  expect(
    essenceOf(refusal(`${source}\nexport const Json = derive(Serialize, Deserialize).for<One>();`)),
  ).toMatchSnapshot();
});
