import { derive, FromStr } from "derive.macro";

type Command =
  /** @display("paint #{rgb:06x}") */
  | { kind: "paint"; rgb: number }
  /** @display("say {words}") */
  | { kind: "say"; /** @display(separator = " ") */ words: string[] }
  | { kind: "quit" };

export const { tryParse } = derive(FromStr).for<Command>();
