const { refusal } = require("../support/compile");

const field = (tags, type, derives = "Validate") => `derive(${derives}).for<{ /** ${tags} */ a: ${type} }>();`;

test.each([
  [field("@minLength 1", "number"), "`@minLength` is for a string, and this is a `number`. [DM630]", "Remove it"],
  [field("@minLength 1", "string[]"), "`@minLength` is for a string", "Write `@minItems`."],
  [field("@format email", "string[]"), "`@format` is for a string", "put it on an alias of the item's type"],
  [field("@minimum 5 @maximum 1", "number"), "No value meets both `@minimum 5` and `@maximum 1`. [DM631]", "Widen"],
  [field("@exclusiveMinimum 1 @maximum 1", "number"), "No value meets both", "Widen"],
  [field("@integer @minimum 0.2 @maximum 0.8", "number"), "No integer meets both", "Widen"],
  [field("@multipleOf 5 @minimum 1 @maximum 4", "number"), "No multiple of 5 meets both", "Widen"],
  [`/** @minItems 3 */ type Row = 1[];\n${field("@maxItems 2", "Row")}`, "`@minItems 3` and `@maxItems 2`", "Widen"],
  [
    field("@minimum 1 @default 0", "number"),
    "The default `0` does not meet `@minimum 1`. [DM632]",
    "a default that does",
  ],
  [
    field('@minLength 1 @serde(default_value = "")', "string", "Deserialize, Validate"),
    'The default `""`',
    "a default",
  ],
  [field("@minItems 1 @serde(default)", "1[]", "Deserialize, Validate"), "The default `[]` does not meet", "a default"],
  [
    field("@validate(Boolean, path = agin)", "{ again: 1 }"),
    "has no field `agin` to put the issue on. [DM633]",
    "Write `again`.",
  ],
  [field("", "() => void", "FromForm"), "A form cannot carry `a`, of type", "`@serde(skip)`"],
  ["derive(FromForm).for<string[]>();", "[DM634]", "an object type that has it as a field"],
  [
    `class Pin { /** @minLength 4 */ #digits = "0000"; }\n${field("", "Pin")}`,
    "Validate cannot check `#digits`: only its class can reach it. [DM635]",
    "List Validate on the class.",
  ],
  [field("@minimum LEAST", "number"), "takes its arguments in parentheses", "Write `@minimum(LEAST)`."],
  [field("@minimum 1,5", "number"), "Expected a number, as in `@minimum 1` here.", "Write a number"],
  [field("@minLength -1", "string"), "Expected a whole number that is not negative", "Write a whole"],
  [field("@multipleOf 0", "number"), "Expected a number above zero", "Write a number"],
  [field("@format emial", "string"), "Expected `email` here.", "Write `email`."],
  [field("@pattern (", "string"), "Expected a regular expression here (Unterminated group)", "Write a regular"],
  [field("@pattern /^a/i", "string"), "takes its arguments in parentheses", "Write `@pattern(/^a/i)`."],
  [field('@pattern("\\d")', "string"), "a string loses its backslashes", "between slashes"],
  [field("@minimum 1 @minimum 2", "number"), "`@minimum` is given twice.", "Remove one."],
  [field("@validate(async () => true)", "number"), "Expected a function that is not `async`", "Write a function"],
])("%s is refused", (source, sentence, fix) => {
  const message = refusal(source);
  expect(message).toContain(sentence);
  expect(/Fix: .*/.exec(message)[0]).toContain(fix);
});
