import { Add, Clone, Debug, derive, Display, Error, format, From, IsVariant, Match, PartialEq } from "derive.macro";

export type Shape =
  /** @display("circle of radius {radius}") */
  | { kind: "circle"; radius: number }
  /** @display("{width} by {height}") */
  | { kind: "rect"; width: number; height: number }
  /** @display("label {text}") */
  | { kind: "label"; text: string };
export const Shape = derive(Display, Debug, IsVariant, Match, PartialEq).for<Shape>();

export type Cell =
  { kind: "number"; value: number } | { kind: "text"; value: string } | { kind: "flag"; value: boolean };
export const Cell = derive(From).for<Cell>();

export type Vector = { x: number; y: number; z: number };
export const Vector = derive(Add).for<Vector>();

export type Order = {
  id: number;
  customer: { name: string; vip: boolean };
  lines: { sku: string; count: number }[];
  at: Date;
};
export const Order = derive(PartialEq, Clone).for<Order>();

export type Tree = { size: number; children: Tree[] };
export const Tree = derive(PartialEq).for<Tree>();

/** @error("no entry for {key}") */
export type Missing = { kind: "missing"; key: string };
export const Missing = derive(Error).for<Missing>();

/** @error("no entry for {key}") */
export class MissingError extends derive(Error).base() {
  constructor(readonly key: string) {
    super();
  }
}

export const price = (amount: number): string => format("{:.2}", amount);
export const quoted = (text: string): string => format("{:?}", text);
