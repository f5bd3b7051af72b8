const path = require("node:path");
const { parse } = require("@babel/parser");
const { VISITOR_KEYS } = require("@babel/types");
const ts = require("typescript");
const { createChecker } = require("../../../dist/types/from-checker/checker");
const { Problem, Problems } = require("../../../dist/diagnostics/problems");
const { nodePlatform } = require("../../../dist/platform/node");
const { DERIVES } = require("../../../dist/derives");
const { Model } = require("../../../dist/types/inputs/model");
const { resolved } = require("../../../dist/types/model/deferred/resolve");
const { leavesOf, primitivesOf } = require("../../../dist/types/model/unfold");
const { Module } = require("../../../dist/syntax/reader/module");
const { Source } = require("../../../dist/source");
const { writeBatch } = require("./build");
const { Findings, forBatches } = require("./search");

const OPTIONS = {
  strict: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.Preserve,
  lib: ["lib.es2022.d.ts", "lib.webworker.d.ts"],
  types: [],
  paths: { "derive.macro": [path.join(__dirname, "../../../dist/index.d.ts")] },
};

const PRIMITIVE_FLAGS = {
  string: ts.TypeFlags.StringLike,
  number: ts.TypeFlags.NumberLike,
  bigint: ts.TypeFlags.BigIntLike,
  boolean: ts.TypeFlags.BooleanLike,
  symbol: ts.TypeFlags.ESSymbolLike,
  nullish: ts.TypeFlags.Null | ts.TypeFlags.Undefined,
};

const parsed = new Map();

function typeScriptOf(filename) {
  const host = ts.createCompilerHost(OPTIONS);
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) => {
    if (!name.endsWith(".d.ts")) return getSourceFile(name, ...rest);
    if (!parsed.has(name)) parsed.set(name, getSourceFile(name, ...rest));
    return parsed.get(name);
  };
  const program = ts.createProgram([filename], OPTIONS, host);
  const checker = program.getTypeChecker();
  const exported = checker.getSymbolAtLocation(program.getSourceFile(filename));
  return { checker, typeOf: (name) => checker.getDeclaredTypeOfSymbol(exported.exports.get(name)) };
}

/** Gives the shape of an alias of the file, or nothing if the macro would refuse it. */
function shapesOf({ filename, text }) {
  const ast = parse(text, { sourceType: "module", plugins: ["typescript"] });
  const module = new Module(new Source(text, filename, true), ast, VISITOR_KEYS, (name) => name === "derive.macro");
  const { evaluator, types } = new Model(module, new Problems(), DERIVES, {}, nodePlatform, createChecker);
  return (name) => {
    const declaration = evaluator.declarations.find("type", [name], 0);
    const type = evaluator.named(declaration);
    try {
      // Revealing anything but an import would only compare the checker with itself.
      return types.shapeOf(leavesOf(type).some((leaf) => leaf.import) ? resolved(type) : type, declaration.span);
    } catch (error) {
      if (error instanceof Problem) return undefined;
      throw error;
    }
  };
}

const membersOf = (type) => (type.isUnion() ? type.types : [type]);
const describeField = (name, isOptional, kinds) => `${name}${isOptional ? "?" : ""}: ${kinds.sort().join(" | ")}`;

function primitiveKindOf(type) {
  const parts = type.isIntersection() ? type.types : [type];
  return Object.keys(PRIMITIVE_FLAGS).find((kind) => parts.some(({ flags }) => flags & PRIMITIVE_FLAGS[kind]));
}

/** What an instance has from its class and not for itself. A parent's `#private` fields are the parent's business. */
function isNoField(property, type) {
  const { valueDeclaration: written, flags, name } = property;
  if (!type.symbol?.valueDeclaration || !ts.isClassLike(type.symbol.valueDeclaration)) return false;
  if (name.startsWith("#")) return written.parent !== type.symbol.valueDeclaration;
  const isArrow = written?.initializer && ts.isArrowFunction(written.initializer);
  return isArrow || Boolean(flags & (ts.SymbolFlags.Method | ts.SymbolFlags.Accessor));
}

/** A field's type is compared only where the model takes it for a primitive, and so copies it without a look. */
function fieldsByChecker(checker, type, variant, tagField) {
  const properties = checker.getPropertiesOfType(type).filter((each) => !isNoField(each, type));
  const fields = properties
    .filter(({ name }) => name !== tagField)
    .map((property) => {
      const field = variant.fields.find(({ name }) => name === property.name.replace("#", ""));
      const kinds = new Set(membersOf(checker.getTypeOfSymbol(property)).map(primitiveKindOf));
      const isOptional = property.flags & ts.SymbolFlags.Optional;
      return describeField(property.name, isOptional, field && primitivesOf(field.type) ? [...kinds] : []);
    });
  const isOpen = checker.getIndexInfosOfType(type).length > 0 || (properties.length === 0 && !variant.class);
  return [...fields, ...(isOpen ? ["..."] : [])].sort().join(", ");
}

function fieldsByModel({ fields }) {
  const describe = ({ name, access, optional, type }) =>
    describeField(access === "private" ? `#${name}` : name, optional, [...(primitivesOf(type) ?? [])]);
  return fields.map(describe).sort().join(", ");
}

function hasTag(checker, type, tagField, { value }) {
  const tag = checker.getPropertyOfType(type, tagField);
  return tag && membersOf(checker.getTypeOfSymbol(tag)).some((each) => each.value === value);
}

/** For each object that the model claims to know fully: its fields, and those of the checker's types that it may be. */
function* readingsOf({ variants, tagField }, type, checker) {
  for (const variant of variants.flatMap((each) => each.members ?? each)) {
    if (!variant.isWhole || variant.form !== "object") continue;
    const candidates = membersOf(type).filter((each) => !variant.tag || hasTag(checker, each, tagField, variant.tag));
    const theirs = candidates.map((each) => fieldsByChecker(checker, each, variant, tagField));
    yield { ours: fieldsByModel(variant), theirs };
  }
}

/** Reads the object types of each seed's program with the model and with TypeScript. */
function compareWithChecker(seeds) {
  const faults = new Findings();
  let compared = 0;
  const probeName = ({ seed }, index) => `Probe${index}x${seed}`;
  const withProbes = (program) => {
    const aliases = program.probes.map((text, index) => `export type ${probeName(program, index)} = ${text};`);
    return { ...program, main: [program.main, ...aliases].join("\n") };
  };
  forBatches(seeds, {}, (programs, folder) => {
    const [, main] = writeBatch(programs.map(withProbes), folder);
    const [{ checker, typeOf }, shapeOf] = [typeScriptOf(main.filename), shapesOf(main)];
    for (const program of programs) {
      for (const [index, text] of program.probes.entries()) {
        const name = probeName(program, index);
        const shape = shapeOf(name);
        for (const { ours, theirs } of shape ? readingsOf(shape, typeOf(name), checker) : []) {
          compared++;
          if (!theirs.includes(ours)) faults.add("fields differ", program, `${text}\n${[ours, ...theirs].join("\n")}`);
        }
      }
    }
  });
  return { compared, faults: faults.list() };
}

module.exports = { compareWithChecker };
