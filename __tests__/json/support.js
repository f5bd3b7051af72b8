const Ajv07 = require("ajv");
const Ajv2020 = require("ajv/dist/2020");
const addFormats = require("ajv-formats");

// Ajv's strict mode would have every tuple be of one length.
const options = { strict: true, strictTuples: false, ownProperties: true, code: { optimize: false } };
const VALIDATORS = { "draft-2020-12": addFormats(new Ajv2020(options)), "draft-07": addFormats(new Ajv07(options)) };

/** The inputs on which Ajv, with the schema in either draft, and Deserialize disagree. */
function disagreements(companion, inputs) {
  return Object.entries(VALIDATORS).flatMap(([target, ajv]) => {
    const validate = ajv.compile(companion.jsonSchema(target));
    return inputs.flatMap((input) => {
      const { ok } = companion.tryDeserialize(input);
      return validate(input) === ok ? [] : [`${target} ${ok ? "refuses" : "accepts"} ${JSON.stringify(input)}`];
    });
  });
}

const STRANGERS = [null, true, 0, -1, 1.5, 300, "", "1", "?", [], {}, [1], { extra: 1 }];

/** The data with one part replaced, removed or added, in every way. */
function damaged(data) {
  if (typeof data !== "object" || data === null) return STRANGERS;
  const entries = Object.entries(data);
  const from = (list) => (Array.isArray(data) ? list.map(([, item]) => item) : Object.fromEntries(list));
  const changed = entries.flatMap(([key, item], index) => [
    from(entries.toSpliced(index, 1)),
    ...damaged(item).map((each) => from(entries.with(index, [key, each]))),
  ]);
  return [...STRANGERS, from([...entries, ["extra", 1]]), ...changed];
}

const overTheWire = (json) => JSON.parse(JSON.stringify(json));

module.exports = { damaged, disagreements, overTheWire };
