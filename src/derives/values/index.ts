import { family, type DeriveTable } from "../shared/derive";
import { clone } from "./clone";
import { defaultMember } from "./default";
import { equality } from "./equality";

export const VALUES: DeriveTable = {
  ...family(["PartialEq", "Eq"], { members: equality }),
  Clone: { members: clone },
  Default: { members: (_, job) => defaultMember(job) },
};
