import { family, type Derive, type DeriveTable } from "../shared/derive";
import { fold } from "./folds";
import { index, indexMut, intoIterator } from "./indexing";
import { OPERATORS } from "./operator-table";
import { assignment, operator } from "./operators";
import { asReference, dereference } from "./references";

const operators = Object.entries(OPERATORS).flatMap(([name, { isUnary, takesScalar }]): [string, Derive][] => {
  const typeArguments = takesScalar ? 1 : 0;
  const plain: [string, Derive] = [name, { members: operator, typeArguments }];
  return isUnary ? [plain] : [plain, [`${name}Assign`, { members: assignment, typeArguments }]];
});

export const OPERATORS_AND_ACCESS: DeriveTable = {
  ...Object.fromEntries(operators),
  ...family(["Sum", "Product"], { members: fold }),
  ...family(["AsRef", "AsMut"], { members: asReference, typeArguments: 1 }),
  ...family(["Deref", "DerefMut"], { members: dereference, typeArguments: 2 }),
  Index: { members: index, typeArguments: 1 },
  IndexMut: { members: indexMut, typeArguments: 1 },
  IntoIterator: { members: intoIterator, typeArguments: 1 },
};
