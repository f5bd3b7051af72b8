import type { DisplayFunctions } from "../companion";

import type { AllConstructors } from "../companion";

export interface ErrorFunctions<T, X, Made> {
  Error: DisplayFunctions<T> & AllConstructors<T, X, Made> & { source: (error: T) => unknown };
}

export type ErrorMethodTable = object;
export type ErrorStaticTable = object;
