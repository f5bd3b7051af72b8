/* global document, location */
const fs = require("node:fs");
const http = require("node:http");
const path = require("node:path");
const zlib = require("node:zlib");
const { examples } = require("../../playground/read-examples");
const { visiting } = require("../support/browser");
const { folderWith, root } = require("../support/folders");
const { run, serving, until } = require("../support/projects");

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
const requests = [];
let server, address;

// A plain static host, with the page in a subfolder.
beforeAll(async () => {
  const folder = folderWith();
  run(root, process.execPath, "playground/build.js", "--out", path.join(folder, "play"));
  server = http.createServer(({ url }, response) => {
    requests.push(url);
    const file = path.join(folder, url);
    if (!fs.existsSync(file)) return response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[path.extname(file)], "cache-control": "max-age=600" });
    response.end(fs.readFileSync(file));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  address = `http://127.0.0.1:${server.address().port}/play/index.html`;
});
afterAll(() => server.close());

const linkTo = (source) => `${address}#code=${zlib.deflateSync(source).toString("base64url")}`;
const sees = (page, selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
const linesOf = (page) => page.locator("#output > div").allTextContents();

async function write(page, source) {
  await page.locator("#source .cm-content").click();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(source);
}

async function outputOf(page, source) {
  await write(page, source);
  await page.keyboard.press("Control+Enter");
  await sees(page, "#run-status", "Finished");
  return linesOf(page);
}

test("every example expands and runs, and the one with a mistake does after its fix", () =>
  visiting(address, async (page) => {
    const printed = {};
    for (const { id } of examples) {
      await page.selectOption("#examples", id);
      if (id === "mistakes") {
        await sees(page, "#source .cm-lintRange-error", "naem");
        await page.locator("#problems").getByText("Apply fix").click();
        await page.keyboard.press("Control+Enter");
      }
      await sees(page, "#run-status", "Finished");
      expect([id, await page.locator("#problems li, #output .error").allTextContents()]).toEqual([id, []]);
      printed[id] = await linesOf(page);
    }
    expect(printed.mistakes).toEqual(["Ada has 3 new messages"]);
    expect(printed.parsing[0]).toBe('{ kind: "dim", lamp: "desk", level: 40 }');
    expect(Object.values(printed).filter((lines) => lines.length === 0)).toEqual([]);
    expect(requests.filter((url) => !url.startsWith("/play/"))).toEqual([]);
  }));

test("the expansion follows the source, with its size and a switch for the helpers", () =>
  visiting(address, async (page) => {
    await write(
      page,
      'import { derive, Debug } from "derive.macro";\nexport const A = derive(Debug).for<{ zebra: string[] }>();',
    );
    await sees(page, "#expansion", "zebra");
    await sees(page, "#expansion", "derive.macro/helpers");
    expect(await page.textContent("#size")).toMatch(/^\d+ B minified, without helpers$/);
    await page.getByRole("switch").check();
    expect(await page.textContent("#size")).toMatch(/minified, with helpers$/);
    expect(await page.textContent("#expansion")).not.toContain("derive.macro");
  }));

test("problems are listed, and what needs a project says so", () =>
  visiting(address, async (page) => {
    const deriving = (type) =>
      `import { derive, Serialize } from "derive.macro";\n${type}\nderive(Serialize).for<T>();`;
    await write(page, "type A = {");
    await sees(page, "#problems", "Unexpected token.");
    await write(page, deriving('import type { T } from "zod";'));
    await sees(page, "#problems", "The playground has only this file.");
    await write(page, deriving("type T = ReturnType<() => { a: 1 }>;"));
    await sees(page, "#problems", "the playground cannot ask it");
    expect(await page.textContent("#size")).toContain("Fix the errors");
  }));

test("attributes, their options and derives complete by keyboard", () =>
  visiting(address, async (page) => {
    async function accept(typed, label) {
      await page.keyboard.type(typed);
      await sees(page, ".cm-tooltip-autocomplete [aria-selected]", label);
      // CodeMirror ignores a key that is pressed just as its list opens.
      await page.waitForTimeout(200);
      await page.keyboard.press("Enter");
    }
    await sees(page, "#run-status", "Finished");
    await write(page, 'import { derive } from "derive.macro";\n/**  */ derive()');
    await page.keyboard.press("ArrowLeft");
    await accept("Deser", "Deserialize");
    for (const key of ["Home", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
    await accept("@ser", "@serde");
    await accept("deny", "deny_unknown_fields");
    expect(await page.locator("#source .cm-line").allTextContents()).toEqual([
      'import { derive, Deserialize } from "derive.macro";',
      "/** @serde(deny_unknown_fields) */ derive(Deserialize)",
    ]);
    await page.keyboard.press("ArrowRight");
    await accept(" @forma", "@format");
    await accept(" uu", "uuid");
    expect(await page.textContent("#source")).toContain("fields) @format uuid */");
    await page.keyboard.press("Tab");
    expect(await page.evaluate(() => document.activeElement.closest("#source"))).toBeNull();
  }));

test("running shows text, waits for timers, reports throws, and can be stopped", () =>
  visiting(address, async (page) => {
    const source = 'await 0; setTimeout(() => { console.log("<b>late</b>"); throw new RangeError("no"); }, 200);';
    expect(await outputOf(page, source)).toEqual(["<b>late</b>", "Uncaught RangeError: no"]);
    await write(page, "for (;;) console.log(1);");
    await page.click("#run");
    await sees(page, "#output", "Only the first 1000 lines");
    await page.getByRole("button", { name: "Stop" }).click();
    await sees(page, "#run-status", "Stopped");
    const fetching = `await fetch("${new URL("/asked", address)}").catch(() => console.log("refused"));`;
    expect(await outputOf(page, fetching)).toEqual(["refused"]);
    expect(requests).not.toContain("/asked");
  }));

test("a link holds the source, which runs only when asked to", () =>
  visiting(linkTo('console.log("héllo 🦀");'), async (page) => {
    await sees(page, "#expansion", "héllo 🦀");
    expect([await page.textContent("#run-status"), await linesOf(page)]).toEqual(["Not run yet", []]);
    await page.click("#run");
    await sees(page, "#output", "héllo 🦀");

    const before = page.url();
    await write(page, "const edited = 1;");
    await page.click("#share");
    await until(() => page.url() !== before, "a new link");
    await page.reload();
    await sees(page, "#source", "const edited = 1;");

    for (const link of [before.slice(0, -9), linkTo(" ".repeat(2e6))]) {
      await page.selectOption("#examples", "json");
      await page.evaluate((href) => (location.href = href), link);
      await sees(page, "#notice", "That link is damaged or too large");
    }
  }));

test("it fits a narrow screen, and follows the theme", () =>
  visiting(address, async (page) => {
    await page.setViewportSize({ width: 360, height: 700 });
    await sees(page, "#run-status", "Finished");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const background = () => page.evaluate(() => document.defaultView.getComputedStyle(document.body).backgroundColor);
    const light = await background();
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await background()).not.toBe(light);
    await page.getByRole("button", { name: "Light" }).click();
    expect(await background()).toBe(light);
  }));

test("it is served for development", () =>
  serving(
    root,
    [process.execPath, "playground/build.js", "--serve", "--port"],
    (url) => visiting(url, (page) => sees(page, "#output", "a rectangle, 1 by 2")),
    "Local:",
  ));
