// Users keep this JSON in files and databases. Add to the fixture, but never change what it holds.
const stored = require("../stored/json.json");
const { evaluate } = require("../support/compile");
const { disagreements, damaged } = require("./support");

const SOURCE = `
  enum Level { Low = 1, High = 5 }
  type Scalars = { text: string; flag: boolean; real: number; big: bigint; at: Date; to: URL; level: Level; id: \`id_\${number}\` };
  type Lists = { list: Date[]; set: Set<string>; bytes: Uint8Array; wide: BigInt64Array; tuple: [string, number?, ...boolean[]] };
  type Keyed = { record: Record<string, bigint>; byText: Map<string, 1>; byNumber: Map<number, 1>; byBig: Map<bigint, 1>; pairs: Map<Date, 1> };
  type Gaps = { first: 1; left?: string; none: string | null; holes: (1 | undefined)[]; anything: unknown };
  type Action = "Stop" | { kind: "Move"; x: number } | ["Say", string] | ["Pair", number, number];
  /** @serde(external) */ type External = Action;
  /** @serde(tag = "t", content = "c") */ type Adjacent = Action;
  /** @serde(untagged) */ type Untagged = Action;
  /** @serde(tag = "type", rename_all = "snake_case", rename_all_fields = "kebab-case") */
  type Internal = "FullStop" | { kind: "GoTo"; farX: number };
  /** @display("{major}.{minor}") @serde(display) */ type Version = { major: number; minor: number };
  /** @serde(transparent) */ type Meters = { value: number };
  /** @serde(rename_all = "SCREAMING_SNAKE_CASE") */
  type Steered = { userID: Version; _far: Meters; /** @serde(flatten) */ page: { maxRows: number } };
  class Account extends derive(Serialize, Deserialize).base() {
    #balance: bigint;
    constructor(readonly owner: string, balance: bigint) { super(); this.#balance = balance; }
  }
  /** @error("declined") */ type Declined = { bank: string; source: Error };
  const Declined = derive(Error).for<Declined>();
  /** @error("{message}") */
  class ApiError extends derive(Error, Serialize, Deserialize).base() {
    constructor(readonly status: number, message?: string, options?: ErrorOptions) { super(message, options); }
  }
  type Instances = { account: Account; declined: Declined; api: ApiError };

  const at = new Date(Date.UTC(2026, 0, 31, 9));
  const one = (key) => new Map([[key, 1]]);
  const actions = ["Stop", { kind: "Move", x: 1 }, ["Say", "hi"], ["Pair", 1, 2]];
  const source = new RangeError("limit", { cause: "card" });
  export const SAMPLES = {
    scalars: [CARRY<Scalars>(), { text: "é", flag: true, real: 1.5, big: 2n ** 70n, at, to: new URL("https://example.com"), level: 5, id: "id_1" }],
    lists: [CARRY<Lists>(), { list: [at], set: new Set("ba"), bytes: Uint8Array.of(7), wide: BigInt64Array.of(-1n), tuple: ["a", 1, true] }],
    keyed: [CARRY<Keyed>(), { record: { a: 1n }, byText: one("a"), byNumber: one(-1.5), byBig: one(2n), pairs: one(at) }],
    gaps: [CARRY<Gaps>(), { first: 1, none: null, holes: [undefined, 1], anything: { a: [1] } }],
    own: [CARRY<Action[]>(), actions],
    external: [CARRY<External[]>(), actions],
    adjacent: [CARRY<Adjacent[]>(), actions],
    untagged: [CARRY<Untagged[]>(), actions],
    internal: [CARRY<Internal[]>(), ["FullStop", { kind: "GoTo", farX: 1 }]],
    steered: [CARRY<Steered>(), { userID: { major: 1, minor: 2 }, _far: { value: 3 }, page: { maxRows: 4 } }],
    instances: [
      CARRY<Instances>(),
      { account: new Account("ada", 5n), declined: Declined.new({ bank: "b", source }), api: new ApiError(502, "down", { cause: source }) },
    ],
  };`;

const { SAMPLES } = evaluate(SOURCE.replaceAll("CARRY", "derive(Serialize, Deserialize, JsonSchema).for"));

test.each(Object.keys({ ...SAMPLES, ...stored }))("the JSON of %s is as stored, and is read back", (name) => {
  const [companion, value] = SAMPLES[name];
  expect(JSON.stringify(companion.serialize(value))).toBe(JSON.stringify(stored[name]));
  expect(companion.deserialize(stored[name])).toEqual(value);
});

// No schema can say which texts a format admits.
test.each(Object.keys(SAMPLES).filter((name) => name !== "steered"))("Ajv agrees on damaged %s", (name) => {
  expect(disagreements(SAMPLES[name][0], [stored[name], ...damaged(stored[name])])).toEqual([]);
});
