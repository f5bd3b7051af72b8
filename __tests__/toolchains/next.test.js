const fs = require("node:fs");
const path = require("node:path");
const { chromium } = require("playwright-core");
const { root, writeFiles } = require("../support/folders");
const { documented, projectWith, run, serving } = require("../support/projects");

const example = path.join(root, "examples/next-app");
const names = [
  "package.json",
  "next.config.mjs",
  ...fs.readdirSync(path.join(example, "app")).map((name) => `app/${name}`),
];
const FILES = Object.fromEntries(names.map((name) => [name, fs.readFileSync(path.join(example, name), "utf8")]));

// A config with a loader of the user's own for each bundler, which must still run.
const COMPOSED = {
  "shout.cjs": 'module.exports = (source) => source.replace("<main>", "<main title=\\"theirs\\">");',
  "next.config.mjs": `import { withDerive } from "derive.macro/next";
    const loader = new URL("./shout.cjs", import.meta.url).pathname;
    export default withDerive(async () => ({
      turbopack: { rules: { "page.tsx": { condition: { not: "foreign" }, loaders: [loader] } } },
      webpack(config) {
        config.module.rules.push({ test: /page\\.tsx$/, enforce: "pre", loader });
        return config;
      },
    }));`,
};

let project, browser;

beforeAll(async () => {
  project = projectWith(["babel-plugin-macros@3"], FILES);
  const executablePath = run(project, "sh", "-c", "command -v chromium").trim();
  // Chromium's sandbox cannot start in most containers, and only our own page is opened.
  browser = await chromium.launch({
    executablePath,
    chromiumSandbox: false,
    args: ["--disable-background-networking"],
  });
});

afterAll(() => browser?.close());

beforeEach(() => {
  for (const entry of [".next", ".babelrc"]) fs.rmSync(path.join(project, entry), { recursive: true, force: true });
  writeFiles(project, FILES);
});

async function opened(url) {
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  await page.goto(url);
  return page;
}

/** Clicks until the page has hydrated and the click counts. */
function pay(page) {
  return page.waitForFunction(() => {
    const button = globalThis.document.querySelector("main button");
    button?.click();
    return button?.textContent.includes("paid");
  });
}

async function buildAndOpen(flag, check = () => {}) {
  run(project, "next", "build", flag);
  const scripts = fs
    .readdirSync(path.join(project, ".next/static"), { recursive: true })
    .filter((name) => name.endsWith(".js"));
  expect(
    scripts.filter((name) =>
      fs.readFileSync(path.join(project, ".next/static", name), "utf8").includes("derive.macro"),
    ),
  ).toEqual([]);
  await serving(project, ["next", "start", "--hostname", "127.0.0.1", "--port"], async (url) => {
    const page = await opened(url);
    await pay(page);
    expect([await page.textContent("h1"), await page.textContent("main button")]).toEqual([
      "3 items in the basket",
      "[paid 4.50]",
    ]);
    await check(page);
    await page.close();
  });
}

test("the example has the documented config", () => {
  expect(documented("next.config.mjs")["next.config.mjs"]).toContain(FILES["next.config.mjs"]);
});

describe.each(["--turbopack", "--webpack"])("next %s", (flag) => {
  test("builds server and client components, beside the user's own loaders", async () => {
    writeFiles(project, COMPOSED);
    await buildAndOpen(flag, async (page) => expect(await page.getAttribute("main", "title")).toBe("theirs"));
  });

  test("builds by .babelrc alone", async () => {
    writeFiles(project, {
      "next.config.mjs": "export default {};",
      ".babelrc": { presets: ["next/babel"], plugins: ["macros"] },
    });
    await buildAndOpen(flag);
  });

  test("in dev, an edited attribute changes the page, and a mistake shows the diagnostic", async () => {
    await serving(project, ["next", "dev", flag, "--hostname", "127.0.0.1", "--port"], async (url) => {
      const page = await opened(url);
      await pay(page);
      const edit = (text) =>
        writeFiles(project, { "app/order.ts": FILES["app/order.ts"].replace("{items} items", text) });
      edit("{items:03} things");
      await page.waitForSelector('h1:has-text("003 things in the basket")');
      edit("{itmes} things");
      expect(await page.getByText("[DM402]").first().textContent()).toContain("`itmes` is not an argument");
      await page.close();
    });
  });
});
