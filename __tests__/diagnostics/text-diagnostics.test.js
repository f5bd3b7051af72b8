const { refusal } = require("../support/compile");

const record = (attribute, fields, derives = "FromStr") =>
  `/** ${attribute} */\ntype One = { ${fields} };\nderive(${derives}).for<One>();`;
const union = (members, derives = "FromStr") => `type Two = ${members};\nderive(${derives}).for<Two>();`;

test.each([
  ["DM406", "makes Debug call itself", record("", '/** @debug("{self:?}") */ x: number', "Debug")],
  ["DM313", 'The alias "b" is also a spelling of `b`', union('| /** @from_str(alias = "b") */ "a" | "b"')],
  [
    "DM413",
    "Two members with the tag `a` cannot be told apart",
    union(
      '| /** @display("{x}") */ { kind: "a"; x: number } | /** @display("{x}!") */ { kind: "a"; x: string } | { kind: "b" }',
      "Display",
    ),
  ],
  [
    "DM405",
    "`opt` cannot be used with a value of type `number`",
    record("", "/** @display(opt) */ x: number", "Display"),
  ],
  ["DM402", "`.5x` is not an argument", record('@display("{}", .5x)', "x: number", "Display")],
  ["DM402", "`typo` is not an argument", record('@display("{typo}")', "x: number")],
  ["DM311", "(Unterminated group)", record("", "/** @from_str(regex = /(a/) */ x: string")],
  ["DM311", "Expected a function", record('@from_str(error = "oops")', "x: string")],
  ["DM309", "`@from_str(alias)` has no meaning on a field", record("", '/** @from_str(alias = "a") */ x: string')],
  ["DM404", "This argument is never used", record('@display("{}", format("{}", x, 2))', "x: number", "Display")],
  ["DM113", "format", record('@display("{}", format(x))', "x: string", "Display")],
  ["DM504", "`derive(FromStr<RangeError>)`", record("@from_str(error = () => new RangeError())", "x: string")],
  ["DM505", "`derive(TryInto)`", union('["a", number] | ["b", string]', "TryInto<Error>")],
  ["DM512", "every variant is skipped", union('| /** @from_str(skip) */ "a" | /** @from_str(skip) */ "b"')],
  ["DM512", "it does not print the field `at.y`", record('@display("{at.x}")', "at: { x: number; y: number }")],
  ["DM512", "`at` may be absent", record('@display("{at.x}")', "at?: { x: number }")],
  [
    "DM512",
    "`at` is read field by field",
    record('@display("{at.x}")', "/** @from_str(regex = /1/) */ at: { x: number }"),
  ],
  [
    "DM512",
    "`y` is printed only where `x` is there",
    record('@display("{x}")', '/** @display("{x},{y}", opt) */ x?: number; y: number'),
  ],
  [
    "DM308",
    "`@from(forward)` cannot be combined with `@from(number)`",
    record("@from(number) @from(forward)", "x: bigint", "From"),
  ],
  ["DM503", "no conversion from `number`", record("@from(number)", "id: `id_${number}`", "From")],
])("%s: %s", (code, text, source) => {
  const message = refusal(source);
  expect(message.match(/\[DM\d+\]/g)).toEqual([`[${code}]`]);
  expect(message).toContain(text);
});

test("a regex in a string that would lose a backslash is refused, with the string to write", () => {
  const source = (regex) => `type Id = { /** @from_str(regex = ${regex}) */ id: string };\nderive(FromStr).for<Id>();`;
  const message = refusal(source(String.raw`"\d+\.\\w*"`));
  expect(message).toContain("in a string, `\\d` loses its backslash");
  expect(message).toContain(String.raw`"\\d+\\.\\w*"`);
});
