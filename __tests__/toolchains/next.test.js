const fs = require("node:fs");
const path = require("node:path");
const { visiting } = require("../support/browser");
const { root, writeFiles } = require("../support/folders");
const { attempt, projectIn, recipe, run, serving } = require("../support/projects");
const { changeSign, count, DOUBT, DOUBTFUL, MISTAKE, MISTAKEN, SIGN } = require("../support/samples");

const example = path.join(root, "examples/next-app");
const names = [
  "next.config.mjs",
  ...fs.readdirSync(path.join(example, "app"), { recursive: true }).map((name) => `app/${name}`),
];
const EXAMPLE = Object.fromEntries(
  names
    .filter((name) => fs.statSync(path.join(example, name)).isFile())
    .map((name) => [name, fs.readFileSync(path.join(example, name), "utf8")]),
);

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

const SIGNED = {
  ...SIGN,
  "app/sign/page.tsx": 'import { text } from "../../text";\nexport default function Page() { return <p>{text}</p>; }',
};

/** The server and the browser both import `library.ts`. */
const SMALL = {
  ...recipe("Next.js"),
  "app/layout.tsx": EXAMPLE["app/layout.tsx"],
  "app/client.tsx": `"use client";
    import { Used } from "../library";
    export const Client = () => <i>{Used.display({ n: 2 })}</i>;`,
  "app/page.tsx": `import { Used } from "../library";
    import { Client } from "./client";
    export default function Page() { return <b>{Used.display({ n: 1 })}<Client /></b>; }`,
  "library.ts": DOUBTFUL,
  "middleware.ts": `import { format } from "derive.macro";
    import { NextResponse } from "next/server";
    export const middleware = () => NextResponse.next({ headers: { "x-hex": format("{:x}", 255) } });`,
};

const HOST = ["--hostname", "127.0.0.1", "--port"];
const textOf = (project, file) => fs.readFileSync(path.join(project, file), "utf8");

/** Clicks until the page has hydrated and the click counts. */
function pay(page) {
  return page.waitForFunction(() => {
    const button = globalThis.document.querySelector("main button");
    button?.click();
    return button?.textContent.includes("paid");
  });
}

async function expectBuiltExample(project, check = () => {}) {
  const scripts = fs
    .readdirSync(path.join(project, ".next/static"), { recursive: true })
    .filter((name) => name.endsWith(".js"));
  expect(scripts.filter((name) => textOf(project, `.next/static/${name}`).includes("derive.macro"))).toEqual([]);
  await serving(project, ["next", "start", ...HOST], (url) =>
    visiting(url, async (page) => {
      await pay(page);
      expect([await page.textContent("h1"), await page.textContent("main button")]).toEqual([
        "3 items in the basket",
        "[paid 4.50]",
      ]);
      await check(page);
    }),
  );
}

async function expectSmall(url) {
  const response = await fetch(url);
  expect([response.status, response.headers.get("x-hex")]).toEqual([200, "ff"]);
  expect(await response.text()).toContain("<b>used 1.0<i>used 2.0</i></b>");
}

test("the example has the documented config", () => {
  expect(recipe("Next.js")["next.config.mjs"]).toContain(EXAMPLE["next.config.mjs"]);
});

describe.each(["--turbopack", "--webpack"])("Next.js 16 %s", (flag) => {
  test("builds server and client components, beside the user's own loaders", async () => {
    const project = projectIn("next16", { ...EXAMPLE, ...COMPOSED });
    run(project, "next", "build", flag);
    await expectBuiltExample(project, async (page) => expect(await page.getAttribute("main", "title")).toBe("theirs"));
  });

  test("builds by .babelrc alone", async () => {
    const babelrc = { presets: ["next/babel"], plugins: ["macros"] };
    const project = projectIn("next16", { ...EXAMPLE, "next.config.mjs": "export default {};", ".babelrc": babelrc });
    run(project, "next", "build", flag);
    await expectBuiltExample(project);
  });

  test("a build prints a mistake once, and nothing about its cache", () => {
    const { status, output } = attempt(
      projectIn("next16", { ...SMALL, "library.ts": MISTAKEN }),
      "next",
      "build",
      flag,
    );
    expect(output).not.toMatch(/serializ/i);
    expect([status, count(output, MISTAKE)]).toEqual([1, 1]);
  });

  test("builds stay fresh with a warm cache, and print a warning once", async () => {
    const config = `import { withDerive } from "derive.macro/next";
      export default withDerive({ experimental: { turbopackFileSystemCacheForBuild: true }, typescript: { ignoreBuildErrors: true } });`;
    const project = projectIn("next16", { ...SMALL, ...SIGNED, "next.config.mjs": config });
    const outputs = [];
    await changeSign(project, (text) => {
      const { status, output } = attempt(project, "next", "build", flag);
      expect(status === 0 ? textOf(project, ".next/server/app/sign.html") : output).toContain(`<p>${text}</p>`);
      outputs.push(output);
    });
    expect(count(outputs[0], DOUBT)).toBe(1);
  });

  test("in dev, an edited attribute changes the page, and a mistake shows the diagnostic", async () => {
    const project = projectIn("next16", EXAMPLE);
    const edit = (text) =>
      writeFiles(project, { "app/order.ts": EXAMPLE["app/order.ts"].replace("{items} items", text) });
    await serving(project, ["next", "dev", flag, ...HOST], (url) =>
      visiting(url, async (page) => {
        await pay(page);
        edit("{items:03} things");
        await page.waitForSelector('h1:has-text("003 things in the basket")');
        edit("{itmes} things");
        expect(await page.getByText("[DM402]").first().textContent()).toContain("`itmes` is not an argument");
      }),
    );
  });

  test("dev stays fresh", async () => {
    const project = projectIn("next16", { ...SMALL, ...SIGNED });
    await serving(project, ["next", "dev", flag, ...HOST], (url) =>
      visiting(`${url}/sign`, (page) => {
        const shows = (text) => page.getByText(text).first().waitFor();
        return changeSign(project, shows, shows);
      }),
    );
  });
});

describe.each(["14", "15.2", "15.5"])("Next.js %s", (version) => {
  const COMPLAINT = /Invalid next\.config|Unrecognized key|deprecated|Webpack is configured while/;

  test("on Turbopack, expands pages and middleware", async () => {
    const project = projectIn(`next${version}`, SMALL);
    await serving(project, ["next", "dev", version === "14" ? "--turbo" : "--turbopack", ...HOST], async (url, log) => {
      await expectSmall(url);
      expect(log.text()).not.toMatch(COMPLAINT);
    });
  });

  test("builds on webpack", async () => {
    const project = projectIn(`next${version}`, SMALL);
    const { status, output } = attempt(project, "next", "build");
    expect(status === 0 ? output.match(COMPLAINT) : output).toBe(null);
    await serving(project, ["next", "start", ...HOST], expectSmall);
  });
});
