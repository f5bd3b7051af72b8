export interface Operator {
  /** The JavaScript operator on numbers and bigints. */
  symbol: string;
  onBooleans?: string;
  onStrings?: string;
  /** The second operand is a number, unless the derive forwards. */
  takesScalar?: boolean;
  isUnary?: boolean;
}

export const OPERATORS: Readonly<Record<string, Operator>> = {
  Add: { symbol: "+", onStrings: "+" },
  Sub: { symbol: "-" },
  BitAnd: { symbol: "&", onBooleans: "&&" },
  BitOr: { symbol: "|", onBooleans: "||" },
  BitXor: { symbol: "^", onBooleans: "!==" },
  Mul: { symbol: "*", takesScalar: true },
  Div: { symbol: "/", takesScalar: true },
  Rem: { symbol: "%", takesScalar: true },
  Shl: { symbol: "<<", takesScalar: true },
  Shr: { symbol: ">>", takesScalar: true },
  Not: { symbol: "~", onBooleans: "!", isUnary: true },
  Neg: { symbol: "-", isUnary: true },
};

/** `AddAssign` gives `Add`. */
export function baseOf(derive: string): string {
  return derive.replace(/Assign$/, "");
}
