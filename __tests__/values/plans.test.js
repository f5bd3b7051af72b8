const { evaluate, refusal } = require("../support/compile");

test("Eq, Ord and Hash agree on a skipped alias of a primitive", () => {
  const { Token } = evaluate(`/** @eq(skip) */ type Token = string;
    export const Token = derive(Eq, Ord, Hash).for<Token>();`);
  expect([Token.equals("a", "b"), Token.compare("a", "b"), Token.hash("a")]).toEqual([true, 0, Token.hash("b")]);
});

test("a skip in a tuple is not lost among members that look alike", () => {
  const source = `type Row = { cell: [/** @eq(skip) */ at: number][] | string[] };
    export const Row = derive(Eq).for<Row>();`;
  expect(refusal(source)).toContain("cannot be told apart at run time");
});

test("a built-in that is left to run time may be absent", () => {
  const { Link } = evaluate(`type Link = { to: URL | null; match?: RegExp };
    export const Link = derive(Eq, Clone, Hash).for<Link>();`);
  const [absent, present] = [{ to: null }, { to: new URL("https://a.test/"), match: /a/ }];
  expect([Link.clone(absent), Link.clone(present)]).toStrictEqual([absent, present]);
  expect(Link.clone(present).to).not.toBe(present.to);
  expect([Link.equals(absent, present), Link.equals(absent, { to: null })]).toEqual([false, true]);
  expect(Link.hash(present)).toBe(Link.hash(Link.clone(present)));
});

test("a list of values that are their own copies is copied, and shares them", () => {
  const { Steps } = evaluate(`type Steps = { steps: (string | (() => void) | null)[] };
    export const Steps = derive(Clone).for<Steps>();`);
  const steps = ["a", () => {}, null];
  expect(Steps.clone({ steps }).steps).toStrictEqual(steps);
  expect(Steps.clone({ steps }).steps).not.toBe(steps);
});

test("an optional argument of a constructor is copied, or left absent", () => {
  const { Note } = evaluate(`export class Note extends derive(Clone).base() {
    constructor(readonly tags?: string[] | string) { super(); }
  }`);
  const tags = ["a"];
  expect([undefined, "a", tags].map((each) => new Note(each).clone().tags)).toEqual([undefined, "a", tags]);
  expect(new Note(tags).clone().tags).not.toBe(tags);
});
