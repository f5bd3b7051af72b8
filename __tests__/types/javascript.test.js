const babel = require("@babel/core");
const { evaluate, expanded } = require("../support/compile");

test("a class in plain JavaScript has the fields its constructor stores", () => {
  const { texts } = evaluate(
    `/** @display("{name} x{count:02}") */
    class Line extends derive(Display, Debug, Add, Clone, Eq).base() {
      #note = "n";
      constructor(name, count) {
        super();
        /** @add(skip) */
        this.name = name;
        this.count = count;
      }
    }
    const line = new Line("tea", 2);
    export const texts = [String(line.add(line)), line.toDebugString(), line.clone().equals(line)];`,
    "input.js",
  );
  expect(texts).toEqual(["tea x04", 'Line { #note: "n", name: "tea", count: 2 }', true]);
});

test("a constant object needs no `as const` in JavaScript", () => {
  const source =
    'const Level = Object.freeze({ Low: 1, /** @display("!") */ High: 2 });\nexport const texts = [1, 2].map(derive(Display).for(Level).display);';
  expect(evaluate(source, "input.js").texts).toEqual(["Low", "!"]);
});

test.each([
  ["require", 'const { format: fill } = require("derive.macro");\nexports.text = fill("{:03}", 7);'],
  ["require as a whole", 'const macro = require("derive.macro");\nexports.text = macro.format("{:03}", 7);'],
  [
    "a default import",
    'import make, { Display } from "derive.macro";\nexport const text = make(Display).for<"007" | "x">().display("007");',
  ],
  [
    "one name imported twice",
    'import { format, format as fill } from "derive.macro";\nexport const text = format("00") + fill("7");',
  ],
  [
    "two imports",
    'import { derive } from "derive.macro";\nimport { Display } from "derive.macro";\nexport const text = derive(Display).for<"007" | "x">().display("007");',
  ],
])("the macro is reached through %s", (_, source) => {
  expect(evaluate(source).text).toBe("007");
  expect(expanded(source)).not.toContain("derive.macro");
});

test("JSX, types and other decorators stay in the expansion", () => {
  const source =
    "@sealed @derive(Debug) class A { constructor(@inject readonly n: number) {} }\nexport const view = <b>{format('{:?}', 1)}</b>;";
  const code = expanded(source, "input.tsx");
  expect(
    ["@sealed", "@inject", "readonly n: number", "<b>", "toDebugString"].filter((text) => !code.includes(text)),
  ).toEqual([]);
});

test("a directive stays first", () => {
  expect(expanded('"use client";\nexport const text = format("{:.1}", 1);')).toMatch(/^"use client";/);
});

test("an import that only an attribute uses survives TypeScript's plugin", () => {
  const source =
    'import { derive, Display } from "derive.macro";\nimport { shout } from "./text";\n/** @display("{}", shout(a)) */\ntype A = { a: string };\nderive(Display).for<A>();';
  expect(babel.transformSync(source, { filename: "input.ts" }).code).toContain('require("./text")');
});
