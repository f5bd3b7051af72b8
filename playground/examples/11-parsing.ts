// Parsing text: the format that prints a value also reads it back.
import { derive, Display, FromStr } from "derive.macro";

export type Command =
  /** @display("dim {lamp} to {level}%") */
  | { kind: "dim"; lamp: "hall" | "desk"; level: number }
  /** @display("all off") */
  | { kind: "off" };
export const Command = derive(Display, FromStr).for<Command>();

console.log(Command.parse("dim desk to 40%"));
console.log(Command.display({ kind: "off" }));

const result = Command.tryParse("dim desk to max%");
if (!result.ok) console.log(result.error.message);
