import { readChoice } from "../read/choices";
import { described } from "../schema/keywords";
import { writeCode } from "../write";
import type { Style } from "./style";

/** `{ "x": 1 }`, read as the first variant that it fits. */
export const untagged: Style = {
  read: (writer, wire) => readChoice(writer, wire),
  write: (writer, _, { content }) => writeCode(writer, content, "value", "depth"),
  describe: (describer, { cases }) => cases.map(({ content, doc }) => described(describer.of(content), doc)),
};
