const fc = require("fast-check");
const { evaluate } = require("../support/compile");

const day = (text) => new Date(text);

/** The field, then each query with the value that it gives, or a pattern for its issue. */
const FIELDS = [
  ["a: string", ["a=+x+", " x "], ["a=", ""], ["", /found nothing/], ["a=1&a=2", /repeated/]],
  [
    "a: number",
    ["a=+-1.5e1+", -15],
    ["a=", /found nothing/],
    ["a=0x10", /expected a finite number$/],
    ["a=1,5", /comma/],
    ["a=Infinity", /finite/],
    ["a=9007199254740993", /digits/],
  ],
  ["a?: number", ["a=+", undefined], ["a=0", 0], ["a=1&a=2", /repeated/]],
  ["a: bigint | null", ["a=%2B7+", 7n], ["a=", null], ["a=1.5", /integer/], ["a=1,000", /comma/]],
  ["a: boolean", ["", false], ["a=YES", true], ["a=false&a=on", true], ["a=maybe", /boolean/], ["a.b=1", /boolean/]],
  ["/** @default true */ a: boolean", ["", true], ["a=off", false]],
  ["a: true", ["a=on", true], ["", /expected true$/]],
  ["a: Level", ["a=1", 1], ["a=2", /one of/]],
  ['a: number | "auto"', ["a=auto", "auto"], ["a=3", 3], ["a=x", /expected/]],
  [
    "a: Date",
    ["a=2026-03-04", day("2026-03-04T00:00Z")],
    ["a=2026-03-04T05:06%2B01:00", day("2026-03-04T04:06Z")],
    ["a=2026-02-30", /invalid day/],
    ["a=04/03/2026", /such as 2026-01-31/],
    ["a=2026-03-04T05:06", /zone/],
  ],
  [
    "a: number[]",
    ["", []],
    ["a=1", [1]],
    ["a=", []],
    ["a=1&a=", /a\[1\]: /],
    ["a[]=1&a[]=2", [1, 2]],
    ["a[999999999]=2&a[3]=1", [1, 2]],
    ["a[7]=x", /a\[7\]: /],
    ["a.b=1", /numbered/],
    ["a=1&a[0]=2", /a\[1\]/],
  ],
  ["a: (number | null)[]", ["a=&a=1", [null, 1]]],
  ["a: Set<Level>", ["a=", new Set()]],
  ["a: File", ["a=cv.pdf", /expected a File, found a string/]],
  ["a: Set<string>", ["a=", new Set([""])], ["a=x&a=y", new Set(["x", "y"])]],
  ["a: [number, boolean]", ["a[0]=1&a[1]=on", [1, true]], ["a[1]=on&a[2]=1", /gap/]],
  ["a: { b: boolean; c: string[] }", ["", { b: false, c: [] }], ["a[b]=1&a.c=x", { b: true, c: ["x"] }]],
  ["a?: { b: string }", ["a.b=", undefined], ["a.b=x", { b: "x" }]],
  ["a: Record<string, number>", ["", {}], ["a[x.y]=1&a.z=2", { "x.y": 1, z: 2 }]],
  ["a: Map<number, boolean>", ["a[3]=on", new Map([[3, true]])]],
  [
    "a: { ship: true; to: string } | { ship: false }",
    ["", { ship: false }],
    ["a.ship=on&a.to=x", { ship: true, to: "x" }],
  ],
  ['/** @serde(rename = "user.name") */ a: string', ["user.name=x", "x"], ["", /user\.name: /]],
  ["/** @serde(flatten) */ a?: { page: number }", ["page=2", { page: 2 }], ["page=", undefined]],
  ["a: URL", ["%EF%BB%BFa=b:c", new URL("b:c")], ["%0Aa=b:c", new URL("b:c")]],
  ["/** @serde(deserialize_with = (text) => String(text).split(',')) */ a: string[]", ["a=x,y", ["x", "y"]]],
];

const { all, Upload, Visit, Wide } = evaluate(`
enum Level { Low, High }
export const all = [${FIELDS.map(([field]) => `derive(FromForm).for<{\n${field} }>()`)}];
export const Upload = derive(FromForm).for<{ main: File; spare?: Blob; more: File[] }>();
export const Visit = derive(FromForm).for<{ at: Date | "now" }>();
type Wide = { next?: Wide; rest?: Record<string, unknown>; rows: { n?: number }[]; constructor?: string };
export const Wide = derive(FromForm).for<Wide>();`);

test.each(FIELDS.flatMap(([field, ...cases], index) => cases.map((each) => [field, ...each, all[index]])))(
  "%s from ?%s",
  (_, query, expected, type) => {
    const read = () => type.fromForm(new URLSearchParams(query)).a;
    if (expected instanceof RegExp) expect(read).toThrow(expected);
    else expect(read()).toEqual(expected);
  },
);

test("the file of an untouched input is absent", () => {
  const form = new FormData();
  for (const name of ["main", "spare", "more"]) form.append(name, new File([], ""));
  expect(Upload.tryFromForm(form).error.fields).toEqual({ main: ["expected a File, found nothing"] });
  form.set("main", new File([], "empty.txt"));
  expect(Upload.fromForm(form)).toEqual({ main: form.get("main"), more: [] });
});

test.each([
  ["2026-07-01", "Europe/Oslo", "2026-06-30T22:00Z"],
  ["2026-10-25T02:30", "Europe/Oslo", "2026-10-25T00:30Z"],
  ["2026-01-01T00:00:01.5", "Asia/Kathmandu", "2025-12-31T18:15:01.5Z"],
  ["2026-01-01T09:00", "America/St_Johns", "2026-01-01T12:30Z"],
  ["2026-01-01T09:00", "UTC", "2026-01-01T09:00Z"],
  ["2018-11-04", "America/Sao_Paulo", "2018-11-04T03:00Z"],
])("%s in %s", (at, timeZone, instant) => {
  expect(Visit.fromForm({ at }, { timeZone }).at).toEqual(day(instant));
});

test("a time that does not exist, and an unknown zone, are issues", () => {
  expect(() => Visit.fromForm({ at: "2026-03-29T02:30" }, { timeZone: "Europe/Oslo" })).toThrow("skip this time");
  expect(() => Visit.fromForm({ at: "2026-03-29" }, { timeZone: "Oslo" })).toThrow("zone is not known");
});

test.each([
  ["a promise that was not awaited", Promise.resolve({}), "expected a form, found a Promise"],
  ["nothing", undefined, "expected a form, found nothing"],
  ["a deep name", { ["next.".repeat(32) + "rows"]: "" }, "32 parts in a name"],
  ["too many entries", { other: new Array(100_001).fill("") }, "over 100000 entries"],
])("%s is an issue", (_, source, message) => {
  expect(Wide.tryFromForm(source).error.message).toContain(message);
});

test("no name throws, or reaches a prototype", () => {
  const parts = [
    "next",
    "rest",
    "rows",
    "n",
    "0",
    "__proto__",
    "constructor",
    "prototype",
    "length",
    "toString",
    ".",
    ".",
    "[",
    "]",
    "[]",
  ];
  const name = fc.array(fc.constantFrom(...parts), { maxLength: 7 }).map((each) => each.join(""));
  const before = Reflect.ownKeys(Object.prototype);
  const isRead = (entries) => {
    const result = Wide.tryFromForm(new URLSearchParams(entries));
    return Object.getPrototypeOf(result.ok ? result.value : result.error.fields) === Object.prototype;
  };
  fc.assert(fc.property(fc.array(fc.tuple(name, fc.constantFrom("", "1", "x"))), isRead), { seed: 1, numRuns: 400 });
  expect(Reflect.ownKeys(Object.prototype)).toEqual(before);
});
