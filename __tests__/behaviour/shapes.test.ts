import { describe, expect, test } from "@jest/globals";
import { Constructor, Debug, derive, Display, IsVariant, Variants } from "derive.macro";
import { exact } from "../support/exact";

describe("the tag", () => {
  test("is the field that tells the variants apart", () => {
    type Reply = { version: 1; ok: true; body: string } | { version: 1; ok: false };
    const Reply = derive(Variants, Constructor).for<Reply>();
    expect(exact<readonly ("true" | "false")[]>()(Reply.variants)).toEqual(["true", "false"]);
    expect(Reply.False({ version: 1 })).toEqual({ version: 1, ok: false });
  });

  test("is the conventional one among several, unless another is named", () => {
    type Event = { code: 1; type: "open" } | { code: 2; type: "close" };
    expect(exact<readonly ("open" | "close")[]>()(derive(Variants).for<Event>().variants)).toEqual(["open", "close"]);
    expect(derive(IsVariant).for<Event, "code">().is2({ code: 2, type: "close" })).toBe(true);
  });

  test("may have several values in one object type", () => {
    type Step = { kind: "up" | "down"; by: number } | { kind: "stay" };
    const Step = derive(Constructor, IsVariant, Debug).for<Step>();
    expect([Step.debug(Step.Down({ by: 2 })), Step.isUp({ kind: "down", by: 1 })]).toEqual(["Down { by: 2 }", false]);
  });

  test("may be an enum, whose keys name the variants", () => {
    enum Op {
      Push = 1 << 0,
      Pop = 1 << 1,
    }
    type Instruction = { op: Op.Push; operand: number } | { op: Op.Pop };
    const Instruction = derive(Constructor, Display).for<Instruction, typeof Op>();
    expect([Instruction.Push({ operand: 3 }), Instruction.display(Instruction.Pop())]).toEqual([
      { op: 1, operand: 3 },
      "Pop",
    ]);
  });
});

describe("variants", () => {
  test("come from enums and constant objects and arrays", () => {
    enum Axis {
      X = "horizontal",
      Y = "vertical",
    }
    const Weights = { Light: 300, /** @display("heavy") */ Bold: 700 } as const;
    const SIDES = ["port", "starboard"] as const;
    expect(derive(Display).for(Axis).display(Axis.Y)).toBe("Y");
    expect(derive(Display).for(Weights).display(700)).toBe("heavy");
    expect(derive(IsVariant).for(Weights).isLight(300)).toBe(true);
    expect(derive(Variants).for(SIDES).variants).toEqual(SIDES);
  });

  test("may be named before they are declared, and built with utility types", () => {
    const Change = derive(Debug).for<Change>();
    type Change =
      Added | Readonly<Omit<Stamped<"removed">, "by">> | (Partial<Pick<Added, "at">> & { kind: "moved" }) | Renamed;
    interface Stamped<K> {
      kind: K;
      at: number;
      by: string;
    }
    interface Added extends Stamped<"added"> {
      size: number;
    }
    class Renamed {
      readonly kind = "renamed";
      constructor(readonly to: string) {}
    }
    const changes: Change[] = [
      { kind: "added", at: 1, by: "a", size: 2 },
      { kind: "removed", at: 3 },
      { kind: "moved", at: 4 },
      new Renamed("b"),
    ];
    expect(changes.map(Change.debug)).toEqual([
      'Added { at: 1, by: "a", size: 2 }',
      "Removed { at: 3 }",
      "Moved { at: 4 }",
      'Renamed { to: "b" }',
    ]);
  });

  test("mix objects with literals of any kind", () => {
    type Setting = null | undefined | 0 | "auto" | { kind: "fixed"; px: number };
    const settings: Setting[] = [null, undefined, 0, "auto", { kind: "fixed", px: 3 }];
    expect(settings.map(derive(Display).for<Setting>().display)).toEqual(["null", "undefined", "0", "auto", "3"]);
  });

  test("of never are none", () => {
    expect(derive(Variants).for<never>().variants).toEqual([]);
  });

  test("own the comment before them, or at the end of their line", () => {
    // prettier-ignore
    type Place =
      // @display("above")
      | "a"
      | /* @display("after the bar") */ "b"
      | "c" // @display("trailing")
      | "d";
    expect((["a", "b", "c", "d"] as const).map(derive(Display).for<Place>().display)).toEqual([
      "above",
      "after the bar",
      "trailing",
      "d",
    ]);
  });
});

test("other tags, code spans, examples and addresses are not attributes", () => {
  /**
   * Write to team@display.example, or use `@display("x")`.
   * @param nothing (really)
   * @example
   * // @display("y")
   */
  interface Note {
    /** @default "none" */
    text: string;
  }
  expect(derive(Display).for<Note>().display({ text: "t" })).toBe("t");
});

test("the nearest declaration of a name is the one derived", () => {
  /** @display("outer") */
  type Which = { n: number };
  function inner() {
    /** @display("inner") */
    type Which = { n: number };
    return derive(Display).for<Which>().display({ n: 1 });
  }
  expect([derive(Display).for<Which>().display({ n: 1 }), inner()]).toEqual(["outer", "inner"]);
});
