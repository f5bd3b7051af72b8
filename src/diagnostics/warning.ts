/** A doubt about a program that builds, as a host is given it. */
export interface Warning {
  code: string;
  message: string;
  file: string;
  /** Both are counted from 1. */
  line: number;
  column: number;
  /** All of it, with the lines of source and the fix, for printing. */
  text: string;
}
