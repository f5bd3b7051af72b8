import { js, type Code } from "../../code";

export interface Operator {
  /** The name of its derive. */
  name: string;
  /** The JavaScript operator on numbers and bigints. */
  symbol: Code;
  onBooleans?: Code;
  joinsStrings?: boolean;
  /** The second operand is a number, unless the derive forwards. */
  takesScalar?: boolean;
  isUnary?: boolean;
  /** The function for an undeclared property that only the right operand has. Without one, such a property throws. */
  rightOnly?: Code;
  /** What Sum or Product gives for no numbers. */
  identity?: Code;
}

const COPY = js`(right) => right`;
const NEGATE = js`(right) => $isNumeric(right) ? -right : $viaOwn(right, "neg") ?? right`;

export const OPERATORS: readonly Operator[] = [
  { name: "Add", symbol: js`+`, joinsStrings: true, rightOnly: COPY, identity: js`0` },
  { name: "Sub", symbol: js`-`, rightOnly: NEGATE },
  { name: "BitAnd", symbol: js`&`, onBooleans: js`&&`, rightOnly: COPY },
  { name: "BitOr", symbol: js`|`, onBooleans: js`||`, rightOnly: COPY },
  { name: "BitXor", symbol: js`^`, onBooleans: js`!==`, rightOnly: COPY },
  { name: "Mul", symbol: js`*`, takesScalar: true, rightOnly: COPY, identity: js`1` },
  { name: "Div", symbol: js`/`, takesScalar: true },
  { name: "Rem", symbol: js`%`, takesScalar: true },
  { name: "Shl", symbol: js`<<`, takesScalar: true },
  { name: "Shr", symbol: js`>>`, takesScalar: true },
  { name: "Not", symbol: js`~`, onBooleans: js`!`, isUnary: true },
  { name: "Neg", symbol: js`-`, isUnary: true },
];

/** The derives that apply an operator to a whole list. */
export const FOLDS: Readonly<Record<string, string>> = { Sum: "Add", Product: "Mul" };

/** Add, AddAssign and Sum all give the operator Add. */
export function operatorOf(derive: string): Operator {
  const name = FOLDS[derive] ?? derive.replace(/Assign$/, "");
  return OPERATORS.find((operator) => operator.name === name)!;
}
