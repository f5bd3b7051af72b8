import type * as t from "@babel/types";
import { remember } from "../../collections";
import { messages } from "../../diagnostics/catalogue";
import { Problems } from "../../diagnostics/problems";
import { contains, type Range, type Span } from "../../source";
import { readComments, type Comment } from "./comment";
import { Interpreter, type Use } from "./interpret";
import { decodeDoc, type LocatedText } from "./located-text";
import { commentsOf, type OwnedComment } from "./ownership";
import { scanComment, scanFor, type Attribute } from "./scanner";
import type { AttributeSchemas, Position } from "./schema";
import type { Settings } from "./settings";

/** What the comments of one member say. */
interface ParsedComments {
  comments: Comment[];
  interpreter: Interpreter;
  demanded: Map<string, Attribute[]>;
  settings: Map<string, Settings>;
  uses: Use[];
  doc?: { comment: Comment; proseEnd: number };
  broken: boolean;
}

/** Beside the positions that take attributes, what else a comment may turn out to be on. */
export type Role = Position | "tag" | "other";

const ROLE_NAMES: Record<Role, string> = {
  union: "a union",
  record: "a record",
  variant: "a variant",
  field: "a field",
  tag: "the tag, which is not a field",
  other: "what follows it, which is not a type, variant or field",
};

function demand(parsed: ParsedComments, name: string): Attribute[] {
  return remember(parsed.demanded, name, () => {
    const attributes = parsed.comments.flatMap((comment) => scanFor(comment, name));
    if (parsed.interpreter.readsOnDemand(name)) for (const attribute of attributes) parsed.interpreter.add(attribute);
    return attributes;
  });
}

/** The attributes of a type, variant or field. A variant named by reference has several layers, the nearest first. */
export class Attributes {
  constructor(private readonly layers: readonly ParsedComments[]) {}

  /** An attribute here could not be read, and has been reported. */
  get broken(): boolean {
    return this.layers.some((layer) => layer.broken);
  }

  get comments(): Comment[] {
    return this.layers.flatMap((layer) => layer.comments);
  }

  /** What is known to be said, by attribute. One that is read on demand is there once it has been asked for. */
  get settings(): [attribute: string, settings: Settings][] {
    return this.layers.flatMap((layer) => [...layer.settings]);
  }

  /** Each `@name(…)` of an attribute that is read on demand, by layer. */
  demanded(name: string): Attribute[][] {
    return this.layers.map((layer) => demand(layer, name));
  }

  get(attribute: string): Settings | undefined {
    if (this.layers[0]?.interpreter.readsOnDemand(attribute)) this.demanded(attribute);
    if (this.layers.length < 2) return this.layers[0]?.settings.get(attribute);
    const found = this.layers.flatMap((layer) => layer.settings.get(attribute) ?? []);
    if (found.length < 2) return found[0];
    return found.reduceRight((far, near) => ({ ...far, ...near, options: new Map([...far.options, ...near.options]) }));
  }

  /** Where `@attribute(option)` is written, if it is. */
  option(attribute: string, option: string): Span | undefined {
    return this.get(attribute)?.options.get(option);
  }

  /** As `option`, without reading an attribute that no derive has asked for. */
  knownOption(attribute: string, option: string): Span | undefined {
    return this.layers.map(({ settings }) => settings.get(attribute)?.options.get(option)).find(Boolean);
  }

  doc(firstOnly: boolean): LocatedText | undefined {
    const doc = this.layers.find((layer) => layer.doc)?.doc;
    return doc && decodeDoc(doc.comment, doc.proseEnd, firstOnly);
  }
}

/** Reads comments on demand, so that a type nobody derives can say anything. */
export class AttributeStore {
  private readonly parsed = new Map<t.Node, ParsedComments>();
  private readonly roles = new Map<ParsedComments, { roles: Set<Role>; call?: Span }>();
  /** The call being expanded, to name beside a misplaced attribute. */
  call?: Span;

  constructor(
    private readonly schemas: AttributeSchemas,
    private readonly problems: Problems,
  ) {}

  attributes(nodes: readonly t.Node[], ...roles: Role[]): Attributes {
    const isMember = roles.every((role) => role === "field" || role === "tag");
    const layers = nodes.flatMap((node) => {
      const comments = commentsOf(node);
      return comments ? [remember(this.parsed, node, () => this.read(comments, isMember))] : [];
    });
    for (const layer of layers) this.assign(layer, roles);
    return new Attributes(layers);
  }

  hasRead(node: t.Node): boolean {
    return this.parsed.has(node);
  }

  /** The attributes of each member whose comments have been read. */
  get all(): Attributes[] {
    return [...this.parsed.values()].map((parsed) => new Attributes([parsed]));
  }

  /** Runs last: one declaration may be a variant for one call and a record for another. */
  checkPlacement(ownerless: readonly OwnedComment[], derived: readonly Range[]): void {
    for (const comment of ownerless) {
      const mayHoldAttribute = comment.file.text.slice(comment.start, comment.end).includes("@");
      if (mayHoldAttribute && derived.some((span) => contains(span, comment.start)))
        this.assign(this.read([comment], true), ["other"]);
    }
    for (const [{ uses }, { roles, call }] of this.roles) {
      for (const { label, span, positions } of uses) {
        if (positions.some((position) => roles.has(position))) continue;
        const belongs = positions
          .map((position) => ROLE_NAMES[position])
          .join(", ")
          .replace(/, (?!.*, )/, " or ");
        const related = call ? [{ span: call, label: "the call" }] : [];
        const about = messages.misplaced(label, ROLE_NAMES[[...roles][0]!], belongs);
        const choosesVariant = label === "`@default(…)`" && (roles.has("union") || roles.has("variant"));
        const fix = choosesVariant ? "Put `/** @default */`, with no value, before the default variant." : about.fix;
        this.problems.report(span, { ...about, fix }, ...related);
      }
    }
  }

  private assign(parsed: ParsedComments, roles: readonly Role[]): void {
    const known = remember(this.roles, parsed, () => ({ roles: new Set<Role>(), call: this.call })).roles;
    for (const role of roles) known.add(role);
  }

  private read(owned: readonly OwnedComment[], isMember: boolean): ParsedComments {
    const interpreter = new Interpreter(this.schemas, isMember);
    const comments = readComments(owned);
    const parsed: ParsedComments = {
      comments,
      interpreter,
      demanded: new Map(),
      settings: interpreter.settings,
      uses: interpreter.uses,
      broken: false,
    };
    // Nobody can mend an installed package's comment, and what does not parse there was not meant for us.
    const isInstalled = owned.some(({ file }) => file.isInstalled);
    const problems = isInstalled ? new Problems() : this.problems;
    for (const comment of comments) {
      const { attributes, proseEnd, broken } = scanComment(this.schemas.eager, comment, problems);
      parsed.broken ||= broken;
      const isDoc = comment.style === "docBlock" || comment.style === "docLine";
      if (isDoc && comment.text.slice(0, proseEnd).trim()) parsed.doc = { comment, proseEnd };
      for (const attribute of attributes) {
        if (comment.ambiguous && !attribute.prose) problems.report(attribute.span, messages.ambiguousOwner());
        const added = !comment.ambiguous && problems.attempt(() => (interpreter.add(attribute), true));
        parsed.broken ||= !added && !attribute.prose;
      }
    }
    return isInstalled ? { ...parsed, uses: [], broken: false } : parsed;
  }
}
