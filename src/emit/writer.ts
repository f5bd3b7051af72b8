import type * as t from "@babel/types";
import type { Snippet } from "../attributes/snippet";
import { enforce } from "../diagnostics/limits";
import type { Problems } from "../diagnostics/problems";
import type { Expansion } from "../expansion";
import type { Declaration } from "../model/declarations";
import type { Shape } from "../model/shape";
import type { Job, Target } from "../model/subjects";
import type { Type } from "../model/type";
import { isIdentifier, pascalName } from "../names";
import type { Site } from "../sites/site";
import { resolveOuter } from "../sites/scope";
import type { Span } from "../source";
import { propertyOf, type Code } from "./code";
import { takesValue, type Member } from "./member";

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
    readonly file: Expansion,
    readonly site: Site,
    readonly position: Position = {},
  ) {}

  get problems(): Problems {
    return this.file.problems;
  }

  at(position: Position): Writer {
    return new Writer(this.file, this.site, position);
  }

  /** The derive of this name that the file gives a type, if it gives one. */
  jobFor(type: Type, ...derives: string[]): Job | undefined {
    return this.file.subjects.jobFor(type, derives);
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
    enforce("functions", this.file.hoisting.size, this.site.span);
    const write = (name: Code): Code | undefined => this.problems.within(this.site.span, () => declare(name));
    return this.file.hoisting.request(this.site.home, owner, key, hint, write);
  }

  /** Calls a member of another derived type: its method if it is a class, else the shared function. */
  call({ shape, subject }: Target, member: Member, args: readonly Code[]): Code {
    if (subject?.site.kind !== "class") {
      return `${this.shared(shape, member)}(${args.join(", ")})`;
    }
    const [target, ...rest] = takesValue(member) ? args : [this.declared(subject.declaration!), ...args];
    return `${propertyOf(`(${target})`, member.method ?? member.name)}(${rest.join(", ")})`;
  }

  /** A class, enum or constant of this file, as a value. */
  declared(declaration: Declaration): Code {
    const [first, ...rest] = this.file.pathTo(declaration, this.site);
    resolveOuter(this.file, this.site, first!, rest.length ? this.site.span : declaration.span);
    return rest.reduce(propertyOf, this.file.symbols.name(first!));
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
    const { symbols } = this.file;
    const replaced = snippet.references.flatMap((reference) => {
      const code = inner(reference);
      if (code !== undefined) return [{ node: reference.node, code }];
      resolveOuter(this.file, this.site, reference.name, reference.span, candidates);
      symbols.borrowed.add(reference.name);
      return [];
    });
    for (const name of snippet.locals) symbols.borrowed.add(name);
    const entry = symbols.add({ kind: "snippet", snippet, replaced: replaced.map(({ node }) => node) });
    return `${entry}(${replaced.map(({ code }) => code).join(", ")})`;
  }

  located(span: Span, code: Code): Code {
    return this.file.symbols.located(span, code);
  }
}

/** Has a capital letter, which keeps it apart from every generated local. */
export function hintFor(key: string, owner: Shape | undefined): string {
  const name = pascalName(owner?.name ?? "");
  return `${/^\w+/.exec(key)![0]}${name && isIdentifier(name) ? name : "Value"}`;
}
