const { chromium } = require("playwright-core");
const { root } = require("./folders");
const { PATIENCE, run } = require("./projects");

let browser;

/** Opens a page of a local server in Chromium, for as long as `use` runs. */
async function visiting(url, use) {
  // Chromium's sandbox cannot start in most containers, and only our own pages are opened.
  browser ??= await chromium.launch({
    executablePath: run(root, "sh", "-c", "command -v chromium").trim(),
    chromiumSandbox: false,
    args: ["--disable-background-networking"],
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE);
  try {
    // A dev server tells a page of edits only once its scripts have loaded and connected.
    await page.goto(url, { waitUntil: "networkidle" });
    await use(page);
  } finally {
    await page.close();
  }
}

afterAll(() => browser?.close());

module.exports = { visiting };
