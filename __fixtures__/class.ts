import { Add, Clone, derive, Display, Eq, Mul, Sum } from "derive.macro";

/** @display("({x}, {y})") */
export class Point extends derive(Display, Add, Mul, Sum, Eq, Clone).base() {
  constructor(readonly x: number, readonly y: number) {
    super();
  }
}
