import { once } from "../../collections";
import type { DeriveTable } from "../shared/derive";

// Most files derive no JSON, and should not pay to load it.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const loaded = once(() => require("./members") as typeof import("./members"));

export const JSON_DERIVES: DeriveTable = {
  Serialize: { members: (writer, invocation) => loaded().serialize(writer, invocation) },
  Deserialize: { members: (writer, invocation) => loaded().deserialize(writer, invocation) },
  JsonSchema: { members: (writer, invocation) => loaded().jsonSchema(writer, invocation) },
};
