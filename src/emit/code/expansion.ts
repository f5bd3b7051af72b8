import type { Code } from "../../code";
import type { Problems } from "../../diagnostics";
import type { Bindings } from "../../format/bindings";
import type { Model } from "../../types/inputs/model";
import type { DeriveInput, DeriveTraits, Invocation, Variant } from "../../types";
import type { DeriveContext } from "./context";
import type { Member } from "./member";
import type { Module } from "../../syntax/reader/module";
import type { OutputFile } from "./file/output-file";
import type { Writer } from "./writer";

/** How the Error derive makes its values. Any derive that builds or tests a value may meet one. */
export interface ErrorCode {
  /** The class of the errors that a companion builds. */
  classOf(writer: Writer, input: DeriveInput): Code;
  /** Turns the plain value of a variant into a real error. */
  raise(writer: Writer, input: DeriveInput, variant: Variant, plain: Code): Code;
  /** Statements that return what `raise` gives, for a function that does nothing else. */
  returnRaised(writer: Writer, input: DeriveInput, variant: Variant, plain: Code): Code;
  /** Completes an instance of an error class, once its fields are set. */
  finish(writer: Writer, input: DeriveInput, error: Code): Code;
}

/** The part of a derive's descriptor that writes code. */
export interface DeriveGenerator extends DeriveTraits {
  /** How many type arguments it may be given. */
  typeArguments?: number;
  /** Checks the type, and describes the functions to write. */
  members: (context: DeriveContext, invocation: Invocation) => Member | Member[];
}

/** The parts of one file's expansion: what it reads, what it writes, and what is wrong. */
export interface Expansion {
  module: Module;
  model: Model<DeriveGenerator>;
  output: OutputFile;
  problems: Problems;
  /** The formats that the file prints or parses. */
  bindings: Bindings;
  errors: ErrorCode;
}
