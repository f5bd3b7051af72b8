import { expect, test } from "@jest/globals";
import { Debug, derive, IsVariant, Match, Variants } from "derive.macro";

const Phase = { Idle: 0, Busy: 1 } as const;
type Phase = (typeof Phase)[keyof typeof Phase];

test("the type of a constant's numbers names members as tsc does, and prints the keys", () => {
  const phases = derive(Debug, IsVariant, Match, Variants).for<Phase>();
  const waits = (phase: Phase) => phases.match(phase, { [Phase.Idle]: () => "no", [Phase.Busy]: () => "yes" });
  expect([waits(Phase.Idle), waits(Phase.Busy)]).toEqual(["no", "yes"]);
  expect([phases.is1(Phase.Busy), phases.is0(Phase.Busy)]).toEqual([true, false]);
  expect([phases.debug(Phase.Busy), phases.values]).toEqual(["Busy", [0, 1]]);
});
