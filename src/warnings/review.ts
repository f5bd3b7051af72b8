import type * as t from "@babel/types";
import type { Expansion } from "../emit/code";
import { once, unique } from "../collections";
import type { Message, Related } from "../diagnostics";
import type { Bindings } from "../format/bindings";
import { derivesError, type DeriveInput, type Types } from "../types";
import { tagsIn } from "../syntax/attributes";
import type { AttributeSchemas, Attributes, Layer, Snippet, Tag } from "../syntax/attributes";
import { lists, type Path, type Site } from "../syntax";
import { contains, type Source, type Span } from "../source";
import { isAllowed } from "./allow";

/** A finished expansion, as the checks see it. */
export class Review {
  readonly bindings: Bindings;
  readonly types: Types;
  /** The file being expanded. */
  readonly source: Source;
  /** The expressions from attributes that were written into the code. */
  readonly usedSnippets = once(() =>
    this.expansion.output.symbols.entries.flatMap((entry) => (entry.kind === "snippet" ? entry.snippet : [])),
  );
  /** The types that this file derives for, and those that their formats lead to. */
  readonly shapes = once(() => unique([...this.inputs, ...this.bindings.variants].map(({ shape }) => shape)));
  /** The derives that are listed, or that a format leads to. */
  readonly derives = once(() => {
    const listed = this.inputs.flatMap(({ site }) => site.derives.map(({ name }) => name));
    return new Set([...listed, ...this.bindings.variants.map(({ derive }) => derive)]);
  });
  /** Every `@word` in the comments that were read. */
  readonly tags = once(() => [...this.layers.values()].flatMap(({ comments }) => comments.flatMap(tagsIn)));
  /** Whether the file derives errors, whose values have a message and a stack that their type does not declare. */
  readonly hasErrorTypes = once(() => this.inputs.some(derivesError));

  constructor(
    /** Only for the checks in this folder. Those of a derive use the other members. */
    readonly expansion: Expansion,
    readonly inputs: readonly DeriveInput[],
  ) {
    this.bindings = expansion.bindings;
    this.types = expansion.model.types;
    this.source = expansion.module.source;
  }

  /** The attributes of every type and member that was read. */
  get attributes(): Attributes[] {
    return this.expansion.model.attributeStore.all;
  }

  /** What the comments of each node say, for those that were read. */
  get layers(): ReadonlyMap<t.Node, Layer> {
    return this.expansion.model.attributeStore.layers;
  }

  /** Whether the tsconfig turns `strictNullChecks` off for this file. */
  get lacksNullChecks(): boolean {
    return this.expansion.model.project.platform.lacksNullChecks?.(this.source) ?? false;
  }

  /** The expression that was written into the code from this part of a comment, if one was. */
  snippetIn(part: Span): Snippet | undefined {
    return this.usedSnippets().find(({ span }) => span.file === part.file && contains(part, span.start));
  }

  /** Every identifier with this name in the file. */
  identifiersNamed(name: string): Path[] {
    return this.expansion.module.syntaxIndex.mentions.get(name) ?? [];
  }

  /** The derives that obey an attribute, first those that declare it. */
  readersOf(attribute: string): string[] {
    return this.expansion.model.derives.readersOf(attribute);
  }

  /** Whether an `@allow` turns a warning off at a place in any file. */
  isAllowed(span: Span, { code }: Message): boolean {
    return isAllowed(this.expansion.model.project.moduleOf(span.file), span, code);
  }

  get schemas(): AttributeSchemas {
    return this.expansion.model.derives.schemas;
  }

  /** Whether a derive in use obeys an attribute. */
  isRead(attribute: string): boolean {
    const readers = this.readersOf(attribute);
    return readers.length === 0 || readers.some((derive) => this.derives().has(derive));
  }

  /** The types for which the file lists one of these derives. */
  inputsOf(...derives: string[]): DeriveInput[] {
    return this.inputs.filter(({ site }) => lists(site, ...derives));
  }

  /** Warns of a place in the file being expanded. */
  warn(span: Span, about: Message, ...related: Related[]): void {
    if (span.file === this.source && !this.isAllowed(span, about))
      this.expansion.problems.warn(span, about, ...related);
  }

  /** As `warnFor`, for a place that belongs to no one call. */
  warnAtTag({ span }: Tag, about: Message): void {
    const site = this.inputs[0]?.site;
    if (site) this.warnFor(site, span, about);
    else this.warn(span, about);
  }

  /** Warns of a place in any file. A file that does not use the macro is never expanded, so its warning goes on the call. */
  warnFor(site: Site, span: Span, about: Message, ...related: Related[]): void {
    if (span.file === this.source) return this.warn(span, about, ...related);
    const other = this.expansion.model.project.moduleOf(span.file);
    if (span.file.isInstalled || other.syntaxIndex.macroImports.length > 0 || this.isAllowed(span, about)) return;
    this.warn(site.span, { ...about, replacement: undefined }, { span, label: "written here" }, ...related);
  }
}
