// The loader and the bundler plugins edit a file's text, where Babel and expand() edit its tree and print it all.
const { SourceMap } = require("node:module");
const { transformIfUsed } = require("../../dist/hosts/shared/transform");
const { withImport } = require("../support/compile");
const { expectSameProgram, testPatchesOf } = require("../support/patching");

const patched = (source, filename = "input.ts") => transformIfUsed(withImport(source), filename);

testPatchesOf("__fixtures__");

const SEEN = 'const label = "outer"\n/** @display("{label}") */\ntype Seen = { n?: number }\n';
const SHOW = "derive(Display).for<Seen>()";
const IMPORT = 'import { format } from "derive.macro"';

test.each([
  ["a call that starts a line with no semicolon before it", 'const a = b\nformat("{a}").trim()\nc\nformat("x")'],
  ["a call that is the body of an if", 'if (a) format("{}", a)\nelse format("b")\nwhile (a) format("{:?}", a)'],
  ["a call that would become a directive", 'function f() { format("use strict") }'],
  ["a companion where a block could stand", "const f = () => derive(Debug).for<{ a: 1 }>()\nderive(Debug).for<[1]>()"],
  ["calls with no space around them", 'const s = "";x=format("{}",s)in y,format("{s}")instanceof Z'],
  ["an import between two open statements", `a\n${IMPORT}\n;[1].map(f)\nformat("{:?}", b)`],
  ["a string after the import", `${IMPORT}\n"use client"\nformat("{:?}", b)`],
  ["directives and a shebang", '#!/usr/bin/env node\n"use client"\n\'use strict\' // why\nformat("{:?}", a)'],
  ["a shebang alone", '#!/usr/bin/env node\nformat("{:?}", a)'],
  ["a byte-order mark and CRLF", '\uFEFFconst a = 1 // one\r\nformat("{:?}",\r\n b)\r\n'],
  [
    "a function's own directive",
    'function f() {\n"use server"\ntype A = { a: string }\nderive(Error).for<{ kind: "a" } | { kind: "b" }>() }',
  ],
  [
    "nested calls in reordered arguments",
    'format("{1} {0:?}", format("{:.1}", a ? b : c), f(() => format("<{}>", (d, e))))',
  ],
  ["a call that is just its argument", 'const s = "";format("{}", format("{}", s + "x")).length;format("{}", s)'],
  [
    "arguments of low precedence",
    'async function* f() { return format("{:?}", await a ?? b) + format("{:>2}", yield c) }',
  ],
  [
    "JSX around and inside",
    'const v = <a b={format("{:?}", <c d={format("{:x}", 1)} />)}>{format("it\'s")}</a>',
    "a.tsx",
  ],
  ["a require", 'const m = require("derive.macro")\nexports.a = m.format("{:03}", 7)', "a.js"],
  ["a require among other variables", 'var a = 1, { format } = require("derive.macro"), b = format("{:?}", a)', "a.js"],
  [
    "a require inside a function",
    'function f() { const { format } = require("derive.macro")\nreturn format("{:?}", 1) }',
    "a.js",
  ],
  [
    "a hidden name, in every place it can be written",
    `${SEEN}function f(label: string, { x = label }) { g({ label }, label.label); let y: typeof label; return ${SHOW} }`,
  ],
  [
    "a hidden name in a pattern",
    `${SEEN}const f = ({ label = "" }) => [label, ${SHOW}], g = ({ label }) => { ({ label } = h); ${SHOW} }`,
  ],
  ["a hidden name in a moved argument", `${SEEN}const f = (label) => format("{:?} {}", [label, ${SHOW}], label)`],
  [
    "a shadowed globalThis",
    'import { globalThis } from "x"\nconst String = 1\nexport { globalThis }\nformat("{:?}", globalThis)',
  ],
  ["an exported globalThis", 'export const globalThis = {}, String = format("{:?}", globalThis)'],
  [
    "an arrow that needs a body",
    "const f = (k) => ((derive(Debug).using(k).for<{ a: string }>()))\nconst g = (k) => k && derive(Debug).using(k).for<[string]>()\nderive(Debug).for<[[1]]>()",
  ],
  [
    "two calls in one such arrow",
    "const f = (k) => [derive(Debug).using(k).for<[string]>(), derive(Debug).using(k).for<[1]>()]",
  ],
  [
    "Error under another name",
    'import { Error as E, Error } from "derive.macro"\nclass A extends E {}\nf({ E }, new E("x"), Error)',
  ],
  ["a class whose last field has no semicolon", "@derive(IntoIterator) class A { items: number[] = [] // all\n}"],
  [
    "decorators on either side of export",
    "@a @derive(Debug) @b export class A { s = '' }\nexport @(derive(Debug)) class B {}\nexport @derive(Eq) @c() abstract class C {}",
  ],
  ["a decorated class after return", "function f() { return @derive(Debug) // note\n class { a = 1 } }"],
  ["a class with no name", "export default class<T> extends derive(Default).base() implements A, B<T> { a = 1 }"],
  [
    "a parent with type arguments",
    "class P<T> {}\nclass A extends derive(Debug).base(P<string>) {}\nclass B<T> extends (derive(Debug).base(P))<T> {}",
  ],
  [
    "super() between open statements",
    "class A extends derive(Debug).base() { a = 1\nconstructor() { f()\nsuper()\n;[1].map(g) } }",
  ],
  [
    "super() inside an expression",
    "class A extends derive(Debug).base() { constructor() { f()\nsuper(), g()\nif (a) super() } }",
  ],
  [
    "an error's constructor that returns",
    '/** @error("{a}") */ class A extends derive(Error).base() { constructor(readonly a: string) { super()\nif (a) return\nif (format("{a:?}")) return this\nf() // end\n} }',
  ],
  ["an error class with no constructor", '/** @error("e") */ @derive(Error) class A extends Error {}'],
  [
    "a class among the arguments",
    'format("{:?}", new (class extends derive(Debug).base() { a = format("{:x}", 1) })())',
  ],
  [
    "a namespace, a static block and a case",
    "namespace N { type A = [string]\nexport const A = derive(Debug).for<A>() }\nclass K { static { type B = [string]; derive(Debug).for<B>() } }\nswitch (a) { case 1: type C = [string]\nderive(Debug).for<C>() }",
  ],
  ["import defer", 'import defer * as later from "./later"\nformat("{:?}", later)'],
])("%s is the same program as under Babel", (_, source, filename = "input.ts") => {
  expectSameProgram(withImport(source), filename);
});

test("all that is not the macro's keeps its text", () => {
  const before = "/** @jsxImportSource x */\nconst  odd={a:1} // kept\n";
  const { code } = patched(`${before}format("{:?}", import( /* webpackChunkName: "b" */ './b' ))
    class A extends derive(Debug).base() { /* one */ constructor( /* two */ ) { super() /* three */ } m( ){ } }`);
  expect(code.trimStart().startsWith("/** @jsxImportSource x */")).toBe(true);
  for (const text of ["const  odd={a:1} // kept", `import( /* webpackChunkName: "b" */ './b' )`, "m( ){ }"])
    expect(code).toContain(text);
  expect(code).toMatch(/one \*\/ constructor\( \/\* two .* three/);
});

test("a comment stays above its statement, and a pure call keeps its mark", () => {
  const { code } = patched('a()\n// @ts-expect-error\nconst E = derive(Error).for<{ kind: "a" } | { kind: "b" }>()');
  expect(code).toMatch(/\/\/ @ts-expect-error\nconst E = \(\/\*#__PURE__\*\/Object.assign/);
});

test("a re-export of types loads nothing", () => {
  expect(patched('export { type Result } from "derive.macro";').code).toBe(
    'export type { Result } from "derive.macro";',
  );
});

test.each([
  ["LF", "\n"],
  ["CRLF", "\r\n"],
])("with %s, the map leads to the source, to moved arguments and to attributes' expressions", (_, ending) => {
  const lines = [
    'import { derive, Display, format } from "derive.macro";',
    'import { risky } from "./risky";',
    '/** @display("{:.1}",',
    " *   risky(a)) */",
    "type A = { a: number };",
    'export const A = derive(Display).for<A>(), é = "😀", after = 1;',
    'const text = format("{1:?} {0}", first(),',
    "  second(inner)) + last;",
  ];
  const { code, map } = transformIfUsed(lines.join(ending), "/src/a.ts");
  const output = code.split(/\r?\n/);
  for (const word of ["risky", "export", "after", "first", "second", "inner", "last"]) {
    const placeIn = (all) => {
      const pattern = new RegExp(`\\b${word}\\b`);
      const line = all.findLastIndex((text) => pattern.test(text));
      return [line, all[line].search(pattern)];
    };
    const { originalLine, originalColumn } = new SourceMap(map).findEntry(...placeIn(output));
    expect([word, originalLine, originalColumn]).toEqual([word, ...placeIn(lines)]);
  }
  expect([map.sources, map.sourcesContent]).toEqual([["/src/a.ts"], [lines.join(ending)]]);
});

test("a syntax error names the file and shows the line", () => {
  expect(() => patched("const a = ;", "/src/a.ts")).toThrow("/src/a.ts: Unexpected token (1:10)\n\n> 1 | const a = ;");
});
