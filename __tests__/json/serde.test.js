const fs = require("node:fs");
const path = require("node:path");
const { isDeepStrictEqual } = require("node:util");
const { evaluate } = require("../support/compile");
const { disagreements, overTheWire } = require("./support");

const textOf = (name) => fs.readFileSync(path.join(__dirname, "serde", name), "utf8");
const answers = textOf("answers.jsonl").trim().split("\n").map(JSON.parse);
const { TWINS } = evaluate(textOf("twins.ts"));

function casedTwin(casing) {
  return evaluate(`
    /** @serde(rename_all = "${casing}") */ type Mode = "ReadOnly" | "Utf8Text";
    /** @serde(rename_all = "${casing}") */ type Cased = { open_mode: Mode[]; _id: boolean; line_2: boolean };
    export const companion = derive(Serialize, Deserialize).for<Cased>();
    export const values = [{ open_mode: ["ReadOnly", "Utf8Text"], _id: true, line_2: true }];`);
}

function attempt(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof TypeError) return null;
    throw error;
  }
}

/** Each thing that we write or read otherwise than serde, as `input: theirs, ours`. */
function differences({ name, writes, reads }) {
  const { companion, values } = TWINS[name] ?? casedTwin(name);
  const ours = values.map((value) => attempt(() => JSON.stringify(companion.serialize(value))));
  expect(ours).toHaveLength(writes.length);
  const outcome = (result) => (result.length ? JSON.stringify(result[0]) : "refused");
  return [
    ...writes.flatMap((theirs, index) => (theirs === ours[index] ? [] : [`writes: ${theirs}, ${ours[index]}`])),
    ...reads.flatMap(([input, ...theirs]) => {
      const read = attempt(() => [overTheWire(companion.serialize(companion.deserialize(input)))]) ?? [];
      return isDeepStrictEqual(read, theirs) ? [] : [`${JSON.stringify(input)}: ${outcome(theirs)}, ${outcome(read)}`];
    }),
  ];
}

// docs/from-rust.md gives the reason for each.
const KNOWN = {
  Step: [/^{"Stop":{},"id":1}: .*, refused$/],
  Hollow: [
    /^writes: /,
    /: (refused|{"Blank":{}}), "Blank"$/,
    /: (refused|{"Void":\[\]}), "Void"$/,
    /^{"Blank":\[\]}: .*, refused$/,
  ],
  Listing: [/: {"id":1}, refused$/],
  Page: [/^\[1,2\]: .*, refused$/],
  Acronym: [/h_t_t_p_error/],
};

test.each(answers.map((each) => [each.name, each]))("%s is written and read as serde_json does", (name, answer) => {
  const [found, known] = [differences(answer), KNOWN[name] ?? []];
  expect(found.filter((each) => !known.some((pattern) => pattern.test(each)))).toEqual([]);
  expect(known.filter((pattern) => !found.some((each) => pattern.test(each)))).toEqual([]);
});

test.each(answers.filter(({ name }) => TWINS[name]?.companion.jsonSchema).map(({ name, reads }) => [name, reads]))(
  "Ajv accepts for %s what Deserialize does",
  (name, reads) => {
    const inputs = reads.map(([input]) => input);
    expect(disagreements(TWINS[name].companion, inputs)).toEqual([]);
  },
);
