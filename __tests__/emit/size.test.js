const path = require("node:path");
const esbuild = require("esbuild");
const { NAMES, SAMPLES, derivedApp } = require("../../bench/clinic");
const { SIGNUP } = require("../../bench/signup");
const plugin = require("../../dist/hosts/bundlers/esbuild");
const { expand } = require("../../dist/hosts/expand");
const { withImport } = require("../support/compile");
const { folderWith } = require("../support/folders");
const { sourcesIn } = require("../support/modules");

async function bundle(folder, helpers) {
  const { outputFiles } = await esbuild.build({
    entryPoints: [path.join(folder, "main.ts")],
    plugins: [plugin({ helpers })],
    bundle: true,
    minify: true,
    write: false,
    format: "cjs",
  });
  const [{ text }] = outputFiles;
  const module = {};
  new Function("module", text)(module);
  return { bytes: Buffer.byteLength(text), ...module.exports };
}

/** The same app with no imports between its types. */
function inOneFile({ "main.ts": main, ...files }) {
  const text = [...Object.values(files), main].join("\n");
  return { "main.ts": withImport(text.replace(/^import .*$/gm, "")) };
}

/** The data with each string made a number, which is wrong at every depth. */
const corrupted = (data) => JSON.parse(JSON.stringify(data), (key, value) => (value === "word" ? 0 : value));

function resultsOf({ all }) {
  return NAMES.map((name) => {
    const { clone, debug, debugPretty, deserialize, equals, serialize, tryDeserialize } = all[name];
    const value = deserialize(SAMPLES[name]());
    const copy = clone(value);
    const { error } = tryDeserialize(corrupted(SAMPLES[name]()));
    return [equals(value, copy), debug(copy), debugPretty(copy), serialize(copy), error?.message, error?.issues];
  });
}

// Each budget is a little above what was measured. Raising one should be a decision, with its reason in the commit.
describe("an app of forty types", () => {
  test("costs little more in forty files than in one, and gives the same results", async () => {
    const files = derivedApp("Debug, Eq, Clone, Serialize, Deserialize", { importing: "import type" });
    const apart = await bundle(folderWith(files));
    const together = await bundle(folderWith(inOneFile(files)));
    expect(resultsOf(apart)).toEqual(resultsOf(together));
    expect(together.bytes).toBeLessThan(62_500);
    expect(apart.bytes).toBeLessThan(67_500);
  });

  test("that only checks JSON stays within its budget", async () => {
    expect((await bundle(folderWith(derivedApp("Deserialize")))).bytes).toBeLessThan(19_400);
  });
});

test.each(["shared", "inline"])(
  "a value whose cycle crosses files is walked as one, with %s helpers",
  async (helpers) => {
    const team = `export type Team = { members: Player[]; notes?: unknown };
    export const Team = derive(Debug, Eq, Clone).for<Team>();`;
    const player = `export type Player = { team?: Team; notes?: unknown };
    export const Player = derive(Debug, Eq, Clone).for<Player>();`;
    const apart = {
      "team.ts": `import type { Player } from "./player";\n${team}`,
      "player.ts": `import type { Team } from "./team";\n${player}`,
      "main.ts": 'export { Team } from "./team";',
    };
    const looped = () => {
      const value = { members: [{}, {}] };
      value.members[0].team = value.members[1].notes = value;
      return value;
    };
    const { Team } = await bundle(sourcesIn(apart), helpers);
    const reference = await bundle(sourcesIn({ "main.ts": team + player }), helpers);
    const copy = Team.clone(looped());
    expect([copy.members[0].team === copy, copy.members[1].notes === copy]).toEqual([true, true]);
    expect([Team.equals(copy, looped()), Team.equals(copy, { members: [{}, {}] })]).toEqual([true, false]);
    expect(Team.debug(copy)).toBe(reference.Team.debug(looped()));
  },
);

test("a companion gains no key, and its file no export, by being reusable", async () => {
  const source = (keyword) => `type Note = { text: unknown };
    ${keyword} const Note = derive(Eq, Serialize, Deserialize).for<Note>();
    export const own = [Reflect.ownKeys(Note), Object.values(Note).map(Object.keys)];`;
  const [exported, kept] = await Promise.all(
    ["export", ""].map((each) => bundle(sourcesIn({ "main.ts": source(each) }))),
  );
  expect(exported.own).toEqual(kept.own);
  expect(Object.keys(exported).sort()).toEqual(["Note", "bytes", "own"]);
});

function inlinedBytes(source) {
  const { code } = expand(withImport(source));
  return esbuild.transformSync(code, { loader: "ts", format: "esm", minify: true }).code.length;
}

test.each([
  ["Debug, Eq, Clone", "{ x: number; label: string }", 550],
  ["Debug, Eq, Clone", "{ id: number; payload: unknown }", 9800],
  ["Serialize, Deserialize", "{ at: Date; tags: string[] }", 2850],
  ["Display, FromStr", '"north" | "south"', 1050],
  ["Error", '{ kind: "late"; days: number } | { kind: "lost"; source: Error }', 2450],
])("with its helpers inlined, %s of %s is under %i bytes", (derives, type, budget) => {
  expect(inlinedBytes(`type One = ${type};\nexport const One = derive(${derives}).for<One>();`)).toBeLessThan(budget);
});

test.each([
  [
    "an exported class",
    3050,
    "export class Span extends derive(Debug, Eq, Clone).base() { constructor(public from: number, public to: number) { super(); } }",
  ],
  [
    "a form with eight constraints",
    4800,
    `type Signup = ${SIGNUP};\nexport const Signup = derive(FromForm, Validate).for<Signup>();`,
  ],
])("with its helpers inlined, %s is under %i bytes", (_, budget, source) => {
  expect(inlinedBytes(source)).toBeLessThan(budget);
});
