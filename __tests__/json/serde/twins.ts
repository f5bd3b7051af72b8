// Each type and value here has its twin in src/types.rs.
import { derive, Deserialize, JsonSchema, Serialize } from "derive.macro";

/** @repr(u8) */
type Byte = number;
/** @repr(i32) */
type Int = number;

type Page = { limit: Byte; offset: Byte };

interface Plain {
  text: string;
  flag: boolean;
  /** @repr(i8) */
  maybe: number | null;
  list: Byte[];
  pair: [Byte, string];
  set: Set<Byte>;
  /** @serde(rename = "by_number") */
  byNumber: Map<Int, boolean>;
}

type Action = "Stop" | { kind: "Move"; x: Int; y: Int } | ["Say", string] | ["Pair", Int, Int] | ["Maybe", Byte | null];
/** @serde(external) */
type External = Action;
/** @serde(tag = "t", content = "c") */
type Adjacent = Action;
/** @serde(tag = "t", content = "c", deny_unknown_fields) */
type Closed = Action;
/** @serde(untagged) */
type Untagged = Action;

/** @serde(tag = "type", rename_all = "snake_case") */
type Internal =
  | "FullStop"
  /** @serde(rename_all = "SCREAMING_SNAKE_CASE") */
  | { kind: "GoTo"; farX: Int }
  /** @serde(rename = "turn", alias = "spin", alias = "roll") */
  | { kind: "Rotate"; by: Int }
  | ["Show", Page]
  /** @serde(skip) */
  | "Secret"
  /** @serde(other) */
  | "Unknown";

/** @serde(external) */
enum Level {
  /** @serde(alias = "lo") */
  Low,
  /** @serde(skip_deserializing) */
  Legacy,
  /** @serde(other) */
  Unknown,
}

const seven = () => 7;

/** @serde(rename_all = "kebab-case", deny_unknown_fields) */
interface Job {
  /** @serde(rename = "who") */
  userName: string;
  /** @serde(default = seven, alias = "tries") */
  maxTries: Byte;
  /** @serde(default, skip_serializing_if = (tags) => tags.length === 0) */
  tags: string[];
  note?: string;
  /** @serde(skip) */
  cache: Byte;
  /** @serde(default, skip_serializing) */
  token: string;
  /** @serde(skip_deserializing) */
  seen: boolean;
}

/** @serde(default) */
type Defaults = { size: Byte; page: Page; name: string | null };

/** @serde(transparent) */
type Meters = { value: Byte; /** @serde(skip) */ cache: Byte };

/** @serde(from = [Byte, Byte], into = [Byte, Byte]) */
type Point = { x: Byte; y: Byte };

/** @repr(u32) */
type Count = number;
const Count = derive(Deserialize, JsonSchema).for<Count>();
const doubled = {
  serialize: (value: number) => value * 2,
  deserialize: (data: unknown) => Math.floor(Count.deserialize(data) / 2),
  jsonSchema: Count.jsonSchema,
};

interface Converted {
  /** @serde(with = doubled) */
  both: Count;
  /** @serde(serialize_with = doubled.serialize) */
  out: Count;
  /** @serde(deserialize_with = doubled.deserialize) */
  back: Count;
}

type Query = { text: string; /** @serde(flatten) */ page: Page; /** @serde(flatten) */ rest: Record<string, Byte> };
type Step = { id: Byte; /** @serde(flatten) */ action: External };
type Happening = { id: Byte; /** @serde(flatten) */ action: Internal };
type Listing = { id: Byte; /** @serde(flatten) */ page?: Page };

/** @serde(external, rename_all = "snake_case") */
type Acronym = "HTTPError";

/** @serde(external, rename_all(deserialize = "lowercase")) */
type Light = /** @serde(rename(serialize = "stop", deserialize = "halt")) */ "Red" | "Green";

/** @serde(rename_all(serialize = "kebab-case", deserialize = "SCREAMING_SNAKE_CASE")) */
interface Sided {
  /** @serde(rename(serialize = "out", deserialize = "in")) */
  bothWays: Byte;
  /** @serde(rename(serialize = "written")) */
  oneWay: Light;
}

/** @serde(tag = "op") */
type Call =
  | { kind: "Ping"; n: Byte }
  /** @serde(untagged) */
  | { kind: "Raw"; op: string; body: string }
  /** @serde(untagged) */
  | ["Code", Byte];

const Byte = derive(Deserialize, JsonSchema).for<Byte>();
const seat = {
  serialize: ({ row, place }: { row: number; place: number }) => row * 10 + place,
  deserialize: (data: unknown) => ({ row: Math.floor(Byte.deserialize(data) / 10), place: Number(data) % 10 }),
  jsonSchema: Byte.jsonSchema,
};

/** @serde(external) */
type Spot = "Aisle" | /** @serde(with = seat) */ { kind: "Seat"; row: Byte; place: Byte };

/** @serde(tag = "type") */
type Parcel = { kg: Byte };

/** @serde(tag = "type", rename = "note", rename_all = "UPPERCASE") */
type Letter = { pages: Byte };

type Sizes = { /** @repr(usize) */ length: number; /** @repr(isize) */ shift: number };

/** @serde(external) */
type Hollow = { kind: "Blank" } | ["Void"];

const page = { limit: 1, offset: 2 };
const actions: Action[] = ["Stop", { kind: "Move", x: 1, y: 2 }, ["Say", "hi"], ["Pair", 3, 4], ["Maybe", 5]];
const job = { userName: "a", maxTries: 1, cache: 9, token: "a", seen: true };
const plain = { text: "a", flag: true, maybe: null, list: [1], set: new Set([0]), byNumber: new Map([[-3, true]]) };

function twin<T>(companion: { serialize: (value: T) => unknown }, ...values: NoInfer<T>[]) {
  return { companion, values };
}

export const TWINS = {
  Plain: twin(derive(Serialize, Deserialize, JsonSchema).for<Plain>(), { ...plain, pair: [2, "a"] }),
  External: twin(derive(Serialize, Deserialize, JsonSchema).for<External>(), ...actions),
  Adjacent: twin(derive(Serialize, Deserialize, JsonSchema).for<Adjacent>(), ...actions),
  Closed: twin(derive(Serialize, Deserialize, JsonSchema).for<Closed>(), ...actions),
  Untagged: twin(derive(Serialize, Deserialize, JsonSchema).for<Untagged>(), ...actions),
  Internal: twin(
    derive(Serialize, Deserialize, JsonSchema).for<Internal>(),
    "FullStop",
    { kind: "GoTo", farX: 1 },
    { kind: "Rotate", by: 2 },
    ["Show", page],
    "Secret",
    "Unknown",
  ),
  Level: twin(derive(Serialize, Deserialize, JsonSchema).for<Level>(), Level.Low, Level.Legacy),
  Job: twin(
    derive(Serialize, Deserialize, JsonSchema).using(seven).for<Job>(),
    { ...job, tags: [] },
    { ...job, tags: ["a"], note: "a" },
  ),
  Defaults: twin(derive(Serialize, Deserialize, JsonSchema).for<Defaults>(), { size: 1, page, name: "a" }),
  Meters: twin(derive(Serialize, Deserialize, JsonSchema).for<Meters>(), { value: 3, cache: 9 }),
  Point: twin(derive(Serialize, Deserialize, JsonSchema).for<Point>(), { x: 1, y: 2 }),
  Converted: twin(derive(Serialize, Deserialize).using(doubled).for<Converted>(), { both: 2, out: 4, back: 6 }),
  Query: twin(derive(Serialize, Deserialize, JsonSchema).for<Query>(), { text: "a", page, rest: { z: 3 } }),
  Step: twin(
    derive(Serialize, Deserialize, JsonSchema).for<Step>(),
    { id: 1, action: "Stop" },
    { id: 1, action: { kind: "Move", x: 1, y: 2 } },
  ),
  Event: twin(derive(Serialize, Deserialize, JsonSchema).for<Happening>(), {
    id: 1,
    action: { kind: "Rotate", by: 2 },
  }),
  Listing: twin(derive(Serialize, Deserialize, JsonSchema).for<Listing>(), { id: 1, page }, { id: 1 }),
  Page: twin(derive(Serialize, Deserialize, JsonSchema).for<Page>(), page),
  Acronym: twin(derive(Serialize, Deserialize, JsonSchema).for<Acronym>(), "HTTPError"),
  Sided: twin(
    derive(Serialize, Deserialize, JsonSchema).for<Sided>(),
    { bothWays: 1, oneWay: "Red" },
    { bothWays: 1, oneWay: "Green" },
  ),
  Call: twin(
    derive(Serialize, Deserialize, JsonSchema).for<Call>(),
    { kind: "Ping", n: 1 },
    { kind: "Raw", op: "Later", body: "a" },
    ["Code", 7],
  ),
  Spot: twin(derive(Serialize, Deserialize, JsonSchema).using(seat).for<Spot>(), "Aisle", {
    kind: "Seat",
    row: 2,
    place: 4,
  }),
  Parcel: twin(derive(Serialize, Deserialize, JsonSchema).for<Parcel>(), { kg: 4 }),
  Letter: twin(derive(Serialize, Deserialize, JsonSchema).for<Letter>(), { pages: 2 }),
  Sizes: twin(derive(Serialize, Deserialize, JsonSchema).for<Sizes>(), { length: 2 ** 40, shift: -(2 ** 40) }),
  Hollow: twin(derive(Serialize, Deserialize, JsonSchema).for<Hollow>(), { kind: "Blank" }, ["Void"]),
};
