// Start here: list what you want, and the call is replaced by plain functions.
import { Constructor, derive, Display, Eq } from "derive.macro";

export type Shape =
  /** @display("a circle of radius {radius}") */
  | { kind: "circle"; radius: number }
  /** @display("a rectangle, {width} by {height}") */
  | { kind: "rect"; width: number; height: number };

// Try adding Clone or Debug. Ctrl+Space lists every derive.
export const Shape = derive(Constructor, Display, Eq).for<Shape>();

const door = Shape.Rect({ width: 1, height: 2 });
console.log(Shape.display(door));
console.log(Shape.equals(door, { kind: "rect", width: 1, height: 2 }));
