import type { Expansion } from "../emit/code/expansion";
import { once, unique } from "../collections";
import type { Message, Related } from "../diagnostics/problems";
import type { Bindings } from "../format/bindings";
import { derivesError, type DeriveInput } from "../types/inputs/derive-inputs";
import { tagsIn, type Tag } from "../syntax/attributes/scanner";
import type { AttributeSchemas } from "../syntax/attributes/schema";
import { lists, type Site } from "../syntax/sites/site";
import type { Span } from "../source";
import { isAllowed } from "./allow";

/** A finished expansion, as the checks see it. */
export class Review {
  readonly bindings: Bindings;
  /** The types that this file derives for, and those that their formats lead to. */
  readonly shapes = once(() => unique([...this.inputs, ...this.bindings.variants].map(({ shape }) => shape)));
  /** The derives that are listed, or that a format leads to. */
  readonly derives = once(() => {
    const listed = this.inputs.flatMap(({ site }) => site.derives.map(({ name }) => name));
    return new Set([...listed, ...this.bindings.variants.map(({ derive }) => derive)]);
  });
  /** Every `@word` in the comments that were read. */
  readonly tags = once(() =>
    this.expansion.model.attributeStore.all.flatMap(({ comments }) => comments.flatMap(tagsIn)),
  );
  /** A value may then have a message and a stack that its type does not declare. */
  readonly hasErrorTypes = once(() => this.inputs.some(derivesError));

  constructor(
    readonly expansion: Expansion,
    readonly inputs: readonly DeriveInput[],
  ) {
    this.bindings = expansion.bindings;
  }

  get schemas(): AttributeSchemas {
    return this.expansion.model.derives.schemas;
  }

  /** Whether a derive in use obeys an attribute. */
  isRead(attribute: string): boolean {
    const readers = this.expansion.model.derives.readersOf(attribute);
    return readers.length === 0 || readers.some((derive) => this.derives().has(derive));
  }

  /** The types for which the file lists one of these derives. */
  inputsOf(...derives: string[]): DeriveInput[] {
    return this.inputs.filter(({ site }) => lists(site, ...derives));
  }

  /** Warns of a place in the file being expanded. */
  warn(span: Span, about: Message, ...related: Related[]): void {
    const { module, problems } = this.expansion;
    if (span.file === module.source && !isAllowed(module, span, about.code)) problems.warn(span, about, ...related);
  }

  warnOfTag({ span }: Tag, about: Message): void {
    const site = this.inputs[0]?.site;
    if (site) this.warnFor(site, span, about);
    else this.warn(span, about);
  }

  /** Warns of a place in any file. Another that does not use the macro gets no warnings of its own, so the call does. */
  warnFor(site: Site, span: Span, about: Message, ...related: Related[]): void {
    const { module, model } = this.expansion;
    if (span.file === module.source) return this.warn(span, about, ...related);
    const other = model.project.moduleOf(span.file);
    if (span.file.isInstalled || other.syntaxIndex.macroImports.length > 0 || isAllowed(other, span, about.code))
      return;
    this.warn(site.span, { ...about, replacement: undefined }, { span, label: "written here" }, ...related);
  }
}
