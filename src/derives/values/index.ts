import { family, type DeriveTable } from "../shared/derive";
import { cloneMember } from "./clone";
import { defaultMember } from "./default";
import { equality } from "./equality";

export const VALUES: DeriveTable = {
  ...family(["PartialEq", "Eq"], { members: equality }),
  Clone: { members: (_, job) => cloneMember(job.shape) },
  Default: { members: (_, job) => defaultMember(job) },
};
