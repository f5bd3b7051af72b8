import type { DeriveTable } from "../shared/derive";
import { defaultMember } from "./default";

export const DEFAULT: DeriveTable = { Default: { members: (_, invocation) => defaultMember(invocation) } };
