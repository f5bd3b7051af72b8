import type * as t from "@babel/types";
import { findMap, remember, unique } from "../../collections";
import { messages, Problems } from "../../diagnostics";
import { contains, type Range, type Span } from "../../source";
import type { Comment } from "./comments/comment";
import { Interpreter, labelOf, type Interpretation, type Use } from "./interpret";
import { decodeDoc, type LocatedText } from "./formats/located-text";
import { commentsOf } from "./comments/ownership";
import { scanComment, scanFor, type Attribute } from "./comments/scanner";
import type { AttributeSchemas, Position } from "./schema";
import type { Settings } from "./settings";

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

/** The attributes in the comments of one syntax node. */
export class Layer implements Interpretation {
  readonly settings = new Map<string, Settings>();
  readonly uses: Use[] = [];
  /** One declaration may be a variant for one call and a record for another. */
  readonly roles: Role[] = [];
  doc?: { comment: Comment; proseEnd: number };
  broken = false;
  /** By the name of an attribute, or by the function that interprets it. */
  private results?: Map<unknown, unknown>;

  constructor(
    private readonly schemas: AttributeSchemas,
    readonly comments: readonly Comment[],
    readonly isMember: boolean,
    /** The call that first led here. */
    private readonly call: Span | undefined,
  ) {}

  /** Nobody can mend an installed package's comment, and what does not parse there was not meant for us. */
  private get isInstalled(): boolean {
    return this.comments[0]!.file.isInstalled;
  }

  read(ownProblems: Problems): void {
    const problems = this.isInstalled ? new Problems() : ownProblems;
    for (const comment of this.comments) {
      const { attributes, proseEnd, broken } = scanComment(this.schemas, comment, problems);
      this.broken ||= broken;
      if (comment.isDoc && comment.text.slice(0, proseEnd).trim()) this.doc = { comment, proseEnd };
      for (const attribute of attributes) {
        if (comment.ambiguous && !attribute.prose) problems.report(attribute.span, messages.ambiguousOwner());
        const isAdded = !comment.ambiguous && problems.attempt(() => this.add(attribute));
        this.broken ||= !isAdded && !attribute.prose;
      }
    }
    this.broken &&= !this.isInstalled;
  }

  private add(attribute: Attribute): true {
    new Interpreter(this.schemas, attribute, this).run();
    return true;
  }

  get(attribute: string): Settings | undefined {
    if (this.schemas.all.get(attribute)?.read === "on demand") this.demand(attribute);
    return this.settings.get(attribute);
  }

  cached<T>(key: unknown, compute: () => T): T {
    return remember((this.results ??= new Map()), key, compute) as T;
  }

  demand(name: string): Attribute[] {
    return this.cached(name, () => {
      const attributes = this.comments.flatMap((comment) => scanFor(comment, name));
      if (this.schemas.all.get(name)?.read === "on demand") for (const attribute of attributes) this.add(attribute);
      return attributes;
    });
  }

  checkPlacement(problems: Problems): void {
    const { roles, call } = this;
    for (const { attribute, option, spec, span } of this.uses) {
      if (spec.on.some((position) => roles.includes(position)) || this.isInstalled) continue;
      const names = spec.on.map((position) => ROLE_NAMES[position]);
      const belongs = names.join(", ").replace(/, (?!.*, )/, " or ");
      const about = messages.misplaced(labelOf(attribute, option), ROLE_NAMES[roles[0]!], belongs);
      if (spec.fixOnVariants && (roles.includes("union") || roles.includes("variant"))) about.fix = spec.fixOnVariants;
      problems.report(span, about, ...(call ? [{ span: call, label: "the call" }] : []));
    }
  }
}

/** The attributes of a type, variant or field. In `| Circle`, a variant has two layers: the comment there, then that of `Circle`. */
export class Attributes {
  constructor(private readonly layers: readonly Layer[]) {}

  static merged(all: readonly Attributes[]): Attributes {
    return new Attributes(unique(all.flatMap(({ layers }) => layers)));
  }

  /** An attribute here could not be read, and has been reported. */
  get broken(): boolean {
    return this.layers.some((layer) => layer.broken);
  }

  get comments(): Comment[] {
    return this.layers.flatMap((layer) => layer.comments);
  }

  /** The settings of each layer, by attribute. One that is read on demand is here only once it has been asked for. */
  get settings(): [attribute: string, settings: Settings][] {
    return this.layers.flatMap((layer) => [...layer.settings]);
  }

  /** Each `@name(…)` of an attribute that is read on demand, by layer. */
  demanded(name: string): Attribute[][] {
    return this.layers.map((layer) => layer.demand(name));
  }

  /** As `demanded`, with each layer interpreted once. `read` must serve only this attribute. */
  parsed<T>(name: string, read: (attributes: readonly Attribute[]) => T): T[] {
    return this.layers.map((layer) => layer.cached(read, () => read(layer.demand(name))));
  }

  get(attribute: string): Settings | undefined {
    let near: Settings | undefined;
    for (const layer of this.layers) {
      const far = layer.get(attribute);
      near = near && far ? { ...far, ...near, options: new Map([...far.options, ...near.options]) } : (near ?? far);
    }
    return near;
  }

  /** Where `@attribute(option)` is written, if it is. */
  option(attribute: string, option: string): Span | undefined {
    return this.get(attribute)?.options.get(option);
  }

  /** As `option`, without reading an attribute that no derive has asked for. */
  knownOption(attribute: string, option: string): Span | undefined {
    return findMap(this.layers, ({ settings }) => settings.get(attribute)?.options.get(option));
  }

  doc(firstOnly: boolean): LocatedText | undefined {
    const doc = findMap(this.layers, (layer) => layer.doc);
    return doc && decodeDoc(doc.comment, doc.proseEnd, firstOnly);
  }
}

const NO_ATTRIBUTES = new Attributes([]);

/** Reads comments on demand, so that a type nobody derives can say anything. */
export class AttributeStore {
  readonly layers = new Map<t.Node, Layer>();
  /** The call being expanded, to name beside a misplaced attribute. */
  call?: Span;

  constructor(
    private readonly schemas: AttributeSchemas,
    private readonly problems: Problems,
  ) {}

  attributes(nodes: readonly t.Node[], ...roles: Role[]): Attributes {
    const layers: Layer[] = [];
    for (const node of nodes) {
      const comments = commentsOf(node);
      if (!comments) continue;
      const layer = remember(this.layers, node, () => this.read(comments, roles));
      for (const role of roles) if (!layer.roles.includes(role)) layer.roles.push(role);
      layers.push(layer);
    }
    return layers.length > 0 ? new Attributes(layers) : NO_ATTRIBUTES;
  }

  /** The attributes of each node whose comments have been read. */
  get all(): Attributes[] {
    return [...this.layers.values()].map((layer) => new Attributes([layer]));
  }

  /** Runs last, when each comment's roles are known. `derived` are the declarations in which no comment may be lost. */
  checkPlacement(ownerless: readonly Comment[], derived: readonly Range[]): void {
    for (const layer of this.layers.values()) layer.checkPlacement(this.problems);
    for (const comment of ownerless) {
      if (!comment.text.includes("@") || !derived.some((span) => contains(span, comment.start))) continue;
      const layer = this.read([comment], []);
      layer.roles.push("other");
      layer.checkPlacement(this.problems);
    }
  }

  private read(comments: readonly Comment[], roles: readonly Role[]): Layer {
    const isMember = roles.every((role) => role === "field" || role === "tag");
    const layer = new Layer(this.schemas, comments, isMember, this.call);
    layer.read(this.problems);
    return layer;
  }
}
