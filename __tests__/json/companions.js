const { evaluate } = require("../support/compile");
const { damaged, disagreements } = require("./support");

const source = (declarations, type) =>
  `${declarations}\nexport const It = derive(Serialize, Deserialize, JsonSchema).for<${type}>();`;
const companionOf = (declarations, type) => evaluate(source(declarations, type)).It;

function expectRoundTrip(It, value, json) {
  expect(It.serialize(value)).toEqual(json);
  expect(It.deserialize(json)).toEqual(value);
  expect(disagreements(It, [json, ...damaged(json)])).toEqual([]);
}

module.exports = { companionOf, expectRoundTrip, source };
