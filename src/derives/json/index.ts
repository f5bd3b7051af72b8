import { once } from "../../collections";
import type { DeriveTable } from "../shared/derive";

// Most files derive no JSON, and should not pay to load it.
// eslint-disable-next-line @typescript-eslint/no-require-imports
const loaded = once(() => require("./members") as typeof import("./members"));

export const JSON_DERIVES: DeriveTable = {
  Serialize: { members: (writer, job) => loaded().serialize(writer, job) },
  Deserialize: { members: (writer, job) => loaded().deserialize(writer, job) },
  JsonSchema: { members: (writer, job) => loaded().jsonSchema(writer, job) },
};
