// Small programs that every host is given, and what each should make of them.
const { writeFiles } = require("./folders");

/** `Used.display({ n: 0 })` throws from line 5, inside the comment. */
const LIBRARY = `import { Clone, Debug, derive, Display, Eq, Error, FromStr } from "derive.macro";
const risky = (n: number) => n || JSON.parse("{");
/**
 * @display("used {:.1}",
 *   risky(n) as number)
 */
export type Used = { n: number };
export const Used = derive(Display).using(risky).for<Used>();
/** @error("UNUSED {n} {text:?}") */
export type Spare = { n: number; text: string; any?: unknown };
export const Spare = derive(Error, Debug, FromStr, Eq, Clone).for<Spare>();
`;

const MISTAKEN = LIBRARY.replace("risky(n) as", "risky(m) as");
const MISTAKE = "library.ts:5:12: `m` is not";

/** It builds and runs as LIBRARY does, with one warning. */
const DOUBTFUL = `${LIBRARY}/** @display("{user.nmae}") */
export type Greeting = { user: { name: string } };
export const Greeting = derive(Display).for<Greeting>();
`;
const DOUBT = "library.ts:12:";

const count = (text, part) => text.split(part).length - 1;

/** A failure shows all that was printed. */
function expectOnce(output, part) {
  expect(count(output, part) === 1 ? part : output).toBe(part);
}

const signSaying = (word) => `/** @display("${word} {n}") */\nexport type Sign = { n: number };\n`;

/** `text` comes from an attribute in a file that only a type import leads to, so no tool follows it unaided. */
const SIGN = {
  "sign/index.ts": signSaying("first"),
  "text.ts": `import { derive, Display } from "derive.macro";
import type { Sign } from "./sign";
export const text: string = derive(Display).for<Sign>().display({ n: 1 });
`,
};

/** Saves files, and again now and then until `seen` is done: a watcher may show a build before it has begun to watch. */
async function save(folder, files, seen) {
  writeFiles(folder, files);
  const timer = setInterval(() => writeFiles(folder, files), 20_000);
  try {
    await seen();
  } finally {
    clearInterval(timer);
  }
}

/**
 * Edits what SIGN depends on, step by step. After each, `shows` is given the text that is now right. A watcher is
 * also given `fails`, and has to recover from a mistake in the other file.
 */
async function editSign(folder, shows, fails) {
  await shows("first 1");
  if (fails) await save(folder, { "sign/index.ts": signSaying("{wrong}") }, () => fails("`wrong` is not"));
  await save(folder, { "sign/index.ts": signSaying("second") }, () => shows("second 1"));
}

/** As `editSign`, and then a file comes into being which wins the resolution. */
async function changeSign(folder, shows, fails) {
  await editSign(folder, shows, fails);
  await save(folder, { "sign.ts": signSaying("nearer") }, () => shows("nearer 1"));
}

module.exports = {
  changeSign,
  count,
  DOUBT,
  DOUBTFUL,
  editSign,
  expectOnce,
  LIBRARY,
  MISTAKE,
  MISTAKEN,
  save,
  SIGN,
  signSaying,
};
