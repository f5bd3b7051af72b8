import { AttributeStore } from "../../syntax/attributes";
import { remember } from "../../collections";
import { fail, messages, Problems, unlessProblem } from "../../diagnostics";
import type { Platform } from "../../platform/platform";
import { Project } from "../resolve/project";
import type { Declaration, Import, Space } from "../../syntax/reader/declarations";
import { Module } from "../../syntax/reader/module";
import { excerptOf, type Source, type Span } from "../../source";
import { Evaluator } from "../from-syntax/evaluate";
import { ResolutionPolicy } from "./resolution-policy";
import { Instances } from "../model/instances";
import { Shapes } from "../shapes/shape-builder";
import { DeriveInputs } from "./derive-inputs";
import type { DeriveRegistry, DeriveTraits } from "./registry";
import type { TypeChecker, TypeContext } from "../model/context";
import { Types } from "./types";

/** What the host allows and does, as far as that changes an expansion. */
export interface HostTraits {
  /** The Babel caller that runs the macro, if it caches results and would miss a change to another file. */
  cachingCaller?: string;
  /** The files import their helpers, and so have the helpers' variables in common. */
  sharesHelpers?: boolean;
  /** The files are run as they are, or mocked. An added import would save nothing there, and might not resolve. */
  isUnbundled?: boolean;
  /** The bundler resolves the `paths` of tsconfig.json by itself. */
  knowsAliases?: boolean;
}

/** Stops `fromSyntaxAlone`. It is not a `Problem`, which a reader would catch, and then cache the type as unreadable. */
class CheckerNeeded extends Error {}

/** The types that one expansion has read, in its own file and others, and what is derived for them. */
export class Model<Derive extends DeriveTraits = DeriveTraits> implements TypeContext {
  readonly project: Project;
  readonly attributeStore: AttributeStore;
  readonly instances = new Instances();
  readonly nesting = { depth: 0, enclosing: 0 };
  /** Reads the file that is being expanded. */
  readonly evaluator: Evaluator;
  readonly shapes: Shapes;
  readonly inputs = new DeriveInputs(this);
  /** The part of this that derives see. */
  readonly types: Types;
  readonly resolutionPolicy = new ResolutionPolicy(this);
  /** The initialisers whose type arguments stayed unknown, for want of a checker. */
  readonly uninferred: Span[] = [];
  private readonly evaluators = new Map<Source, Evaluator>();
  private readonly origins = new Map<Declaration, Set<string>>();
  private typeChecker?: TypeChecker;
  private isPeeking = false;
  private mayAskChecker = true;

  constructor(
    module: Module,
    problems: Problems,
    /** The built-in ones, and once the calls are read, those that they import. */
    public derives: DeriveRegistry<Derive>,
    readonly host: HostTraits,
    platform: Platform,
    private readonly createChecker: (model: Model) => TypeChecker,
  ) {
    this.project = new Project(module, platform);
    this.attributeStore = new AttributeStore(derives.schemas, problems);
    this.evaluator = this.evaluatorOf(module.source);
    this.shapes = new Shapes(this.attributeStore, derives.unionSigns);
    this.types = new Types(this);
    problems.importChainTo = (file) => this.project.importChainTo(file);
  }

  get checker(): TypeChecker {
    if (!this.mayAskChecker) throw new CheckerNeeded();
    return (this.typeChecker ??= this.createChecker(this));
  }

  evaluatorOf(file: Source): Evaluator {
    return remember(this.evaluators, file, () => new Evaluator(this.project.moduleOf(file), this));
  }

  imported(origin: Import, rest: readonly string[], space: Space, usedAt: Span): Declaration {
    const declaration = this.project.imported(origin, rest, space, usedAt);
    remember(this.origins, declaration, () => new Set()).add(`${origin.from} ${origin.name}`);
    return declaration;
  }

  augmentationsOf(declaration: Declaration): Declaration[] {
    const parts = this.project.augmentationsOf(declaration);
    if (parts.some(({ span }) => span.file !== this.evaluator.source)) this.requireOtherFiles(declaration.span);
    return parts;
  }

  /** Whether an import has been followed, and led to this declaration. */
  hasImported(origin: Import, declaration: Declaration): boolean {
    return this.origins.get(declaration)?.has(`${origin.from} ${origin.name}`) ?? false;
  }

  requireOtherFiles(usedAt: Span): void {
    const { cachingCaller } = this.host;
    if (cachingCaller === undefined || this.isPeeking) return;
    fail(usedAt, messages.needsOtherFile(excerptOf(usedAt), cachingCaller));
  }

  canInferArguments(initialiser: Span): boolean {
    if (!this.mayAskChecker) throw new CheckerNeeded();
    const hasChecker = this.host.cachingCaller === undefined && typeof this.project.files().compile() !== "string";
    if (!hasChecker) this.uninferred.push(initialiser);
    return hasChecker;
  }

  /** Runs `look` without the checker, and gives undefined if it fails. It is for reading types only to shorten the output. */
  fromSyntaxAlone<T>(look: () => T): T | undefined {
    const was = this.mayAskChecker;
    this.mayAskChecker = false;
    try {
      return unlessProblem(look);
    } catch (error) {
      if (error instanceof CheckerNeeded) return undefined;
      throw error;
    } finally {
      this.mayAskChecker = was;
    }
  }

  /** See `Types.peek`. */
  peek<T>(look: () => T): T {
    const was = this.isPeeking;
    this.isPeeking = true;
    try {
      return look();
    } finally {
      this.isPeeking = was;
    }
  }
}
