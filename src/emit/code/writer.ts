import type * as t from "@babel/types";
import type { Reference, Snippet } from "../../syntax/attributes/snippet";
import { enforce } from "../../diagnostics/limits";
import type { Problems } from "../../diagnostics/problems";
import { Model } from "../../types/inputs/model";
import type { Shape } from "../../types/shapes/shape";
import type { Invocation, Target } from "../../types/inputs/derive-inputs";
import type { Type } from "../../types/model/type";
import { isIdentifier, pascalName } from "../../names";
import type { Declaration } from "../../syntax/reader/declarations";
import { Module } from "../../syntax/reader/module";
import type { Site } from "../../syntax/sites/site";
import type { Span } from "../../source";
import { importPathTo, nameFromElsewhere, refuseNameElsewhere } from "./elsewhere";
import type { Expansion } from "./expansion";
import { propertyOf, type Code } from "./expressions";
import type { Home } from "./homes";
import { takesValue, type Member } from "./member";
import { resolveOuter } from "./outer-names";
import { OutputFile } from "./output-file";

/** What differs between the functions that code may be written into. */
interface Position {
  /** The class whose body this is in, and whose `#private` fields are in reach. */
  insideClass?: t.Class;
  /** The constructor for new instances of that class. */
  receiver?: Code;
  /** The function being written. An error built in it leaves its frame out of the stack. */
  caller?: Code;
  /** The code goes in the call site's home, from where fewer names may be in sight. */
  isHoisted?: boolean;
}

/** What a derive writes code with, on behalf of one call site. */
export class Writer {
  constructor(
    readonly expansion: Expansion,
    readonly site: Site,
    readonly position: Position = {},
  ) {}

  get module(): Module {
    return this.expansion.module;
  }

  get model(): Model {
    return this.expansion.model;
  }

  get output(): OutputFile {
    return this.expansion.output;
  }

  get home(): Home {
    return this.output.homeOf(this.site);
  }

  get problems(): Problems {
    return this.expansion.problems;
  }

  at(position: Position): Writer {
    return new Writer(this.expansion, this.site, position);
  }

  /** The derive of this name that the file gives a type, if it gives one. */
  invocationFor(type: Type, ...derives: string[]): Invocation | undefined {
    return this.model.inputs.invocationFor(type, derives);
  }

  /**
   * The type as a derive should see it. An outermost part from another file is read if that file gives it attributes or
   * a companion for the derive, and is otherwise left to run time.
   */
  follow(type: Type, derive: string, span: Span): Type {
    return this.model.resolutionPolicy.follow(type, derive, span);
  }

  /** The name of a shared function, written once for each owner and key. */
  routine(owner: Shape | undefined, key: string, parameters: readonly string[], body: (writer: Writer) => Code): Code {
    return this.hoist(owner, key, hintFor(key, owner), (name) => {
      return `function ${name}(${parameters.join(", ")}) {\n${body(this.at({ caller: name, isHoisted: true }))}\n}`;
    });
  }

  /** The name of a member as a shared function. */
  shared(owner: Shape, { key, name, parameters, body }: Member): Code {
    return this.routine(owner, key ?? name, parameters, body);
  }

  hoist(owner: unknown, key: string, hint: string, declare: (name: Code) => Code): Code {
    enforce("functions", this.output.hoisting.size, this.site.span);
    const write = (name: Code): Code | undefined => this.problems.within(this.site.span, () => declare(name));
    return this.output.hoisting.request(this.home, owner, key, hint, write);
  }

  /** Calls a member of another derived type: its method if it is a class, else the shared function. */
  call({ shape, input }: Target, member: Member, args: readonly Code[]): Code {
    if (input?.site.kind !== "class") {
      return `${this.shared(shape, member)}(${args.join(", ")})`;
    }
    const [target, ...rest] = takesValue(member) ? args : [this.declared(input.declaration!), ...args];
    return `${propertyOf(`(${target})`, member.method ?? member.name)}(${rest.join(", ")})`;
  }

  /** Whether `declared` can give a declaration: it is in this file, or imported as a value. */
  canName(declaration: Declaration): boolean {
    return declaration.span.file === this.module.source || importPathTo(this.expansion, declaration) !== undefined;
  }

  /** A class, enum or constant, as a value. */
  declared(declaration: Declaration): Code {
    if (declaration.span.file !== this.module.source) {
      const { name, span } = declaration;
      return this.topLevel(
        importPathTo(this.expansion, declaration) ??
          refuseNameElsewhere(this.expansion, this.site, name, span, "The code for this type"),
      );
    }
    const [first, ...rest] = this.output.pathTo(declaration, this.site);
    resolveOuter(this.expansion, this.site, first!, rest.length ? this.site.span : declaration.span);
    return rest.reduce(propertyOf, this.output.symbols.name(first!));
  }

  /** A dotted name as it is meant at the top of the file. */
  private topLevel([first, ...rest]: readonly string[]): Code {
    resolveOuter(this.expansion, this.site, first!, this.module.source.span(0, 0));
    return rest.reduce(propertyOf, this.output.symbols.name(first!));
  }

  private fromElsewhere(reference: Reference): Code {
    const found = nameFromElsewhere(this.expansion, this.site, reference);
    if (found !== "global") return this.topLevel(found);
    return /^[A-Z]|^(undefined|globalThis)$/.test(reference.name) ? reference.name : `globalThis.${reference.name}`;
  }

  /** An expression from an attribute that has no fields in reach. */
  outer(snippet: Snippet): Code {
    return this.snippet(snippet, () => undefined);
  }

  /** An expression from an attribute. `inner` gives the code for the names it knows; the rest come from scope. */
  snippet(
    snippet: Snippet,
    inner: (reference: Snippet["references"][number]) => Code | undefined,
    candidates: () => string[] = () => [],
  ): Code {
    const { symbols } = this.output;
    const replaced = snippet.references.flatMap((reference) => {
      const code =
        inner(reference) ?? (reference.span.file === this.module.source ? undefined : this.fromElsewhere(reference));
      if (code !== undefined) return [{ node: reference.node, code }];
      resolveOuter(this.expansion, this.site, reference.name, reference.span, candidates);
      symbols.borrowed.add(reference.name);
      return [];
    });
    for (const name of snippet.locals) symbols.borrowed.add(name);
    const entry = symbols.add({ kind: "snippet", snippet, replaced: replaced.map(({ node }) => node) });
    return `${entry}(${replaced.map(({ code }) => code).join(", ")})`;
  }

  located(span: Span, code: Code): Code {
    return span.file === this.module.source ? this.output.symbols.located(span, code) : code;
  }
}

/** Has a capital letter, which keeps it apart from every generated local. */
export function hintFor(key: string, owner: Shape | undefined): string {
  const name = pascalName(owner?.name ?? "");
  return `${/^\w+/.exec(key)![0]}${name && isIdentifier(name) ? name : "Value"}`;
}
