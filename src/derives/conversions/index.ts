import type { DeriveTable } from "../shared/derive";
import { constructors } from "./constructor";
import { fromMember } from "./from";
import { into, intoMut } from "./into";
import { tryFrom, tryInto } from "./try";
import { isVariant, match, tryUnwrap, unwrap, variants } from "./variants";

export const CONVERSIONS: DeriveTable = {
  Constructor: { members: constructors },
  From: { members: (_, invocation) => fromMember(invocation), typeArguments: 1 },
  Into: { members: into, typeArguments: 1 },
  IntoMut: { members: intoMut, typeArguments: 1 },
  TryFrom: { members: tryFrom },
  TryInto: { members: tryInto, typeArguments: 1 },
  IsVariant: { members: isVariant, typeArguments: 1 },
  Unwrap: { members: unwrap, typeArguments: 1 },
  TryUnwrap: { members: tryUnwrap, typeArguments: 1 },
  Match: { members: match },
  Variants: { members: variants },
};
