const { runAmong } = require("../support/modules");

const FILES = {
  "even.ts": `import { derive, Deserialize, FromForm, Validate } from "derive.macro";
    const isEven = (n: number) => n % 2 === 0;
    /** @validate(isEven) */
    export type Even = number;
    export const Even = derive(Validate).for<Even>();
    export type Box = { /** @validate(isEven) */ n: number };
    export const Box = derive(Deserialize, FromForm, Validate).for<Box>();
    export type Vote = { /** @minimum 1 @allow(DM706) */ stars: number };
    export const Vote = derive(Deserialize).for<Vote>();`,
};

test("a type of another file keeps its constraints, though they name what only that file has", () => {
  const { Pair } = runAmong(
    FILES,
    `import { Box, Even } from "./even";
    export const Pair = derive(Deserialize, FromForm).for<{ even: Even; box: Box }>();`,
  );
  expect(Object.keys(Pair.tryFromForm({ even: "1", "box.n": "3" }).error.fields)).toEqual(["even", "box.n"]);
  expect(Pair.tryDeserialize({ even: 1, box: { n: 3 } }).error.issues).toHaveLength(2);
  expect(Pair.fromForm({ even: "2", "box.n": "4" })).toEqual({ even: 2, box: { n: 4 } });
});

test("a companion that does not list Validate is not trusted to check", () => {
  const { Poll } = runAmong(
    FILES,
    `import { Vote } from "./even";
    export const Poll = derive(Deserialize, Validate).for<{ votes: Vote[] }>();`,
  );
  expect(Poll.tryDeserialize({ votes: [{ stars: 0 }] }).error.issues[0].path).toEqual(["votes", 0, "stars"]);
});
