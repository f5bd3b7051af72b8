import type { Span } from "../../source";
import type { Type } from "./type";

/** Works out what only a type checker can. Each answer throws a `Problem` if there is no checker, or it finds no type. */
export interface TypeChecker {
  /** The type that is written at a span, or the instance type of a parent in `extends`. */
  typeAt(span: Span): Type;
  /** As `typeAt`, but with no part left to the reader, and so without names. It is what the reader is compared with. */
  structureAt(span: Span): Type;
  /** The type of an expression, or of the variable, property or parameter whose name is at a span. */
  valueTypeAt(span: Span): Type;
}
