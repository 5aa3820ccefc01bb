// Opens the workbench from a file, in Chromium or, if FIREFOX names its program, in that.
/* global navigator, URLSearchParams, window */
import assert from "node:assert/strict";
import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium, firefox } from "playwright-core";
import { bseries, run, scratch } from "../typesetting/support.js";

bseries("workbench --output workbench.html");
const file = join(scratch, "workbench.html");
assert.ok(statSync(file).size < 2e6);

const { FIREFOX } = process.env;
// Later versions of Playwright than ours ask Firefox for a command that it lacks.
export const browser = await (FIREFOX
  ? firefox.launch({ channel: "moz-firefox", executablePath: run("which", FIREFOX).trim() })
  : chromium.launch({ executablePath: run("which", "chromium").trim() }));
export const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });

page.setDefaultTimeout(20_000);

export const faults = [];
page.on("pageerror", (error) => faults.push(error.message));
page.on("dialog", (dialog) => faults.push(dialog.message()));
page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
page.on(
  "request",
  (request) => /^(file|blob|data):/.test(request.url()) || faults.push(request.url()),
);

export const results = page.locator("#results");
export const method = page.locator("#method");
export const shows = (text) => results.getByText(text).first().waitFor();
export const settled = () =>
  page.locator('#results[aria-busy="false"]').waitFor({ state: "attached" });
export const click = (name) => page.getByRole("button", { name }).first().click();

/** Browsers differ in who may read the clipboard and the downloads, so the page's calls are caught. */
export async function open(fields) {
  await page.goto("about:blank");
  await page.goto(`${pathToFileURL(file).href}#${new URLSearchParams(fields)}`);
  await page.evaluate(() => {
    navigator.clipboard.writeText = async (text) => void (window.taken = text);
    window.URL.createObjectURL = (blob) => (blob.text().then((text) => (window.taken = text)), "#");
    window.HTMLAnchorElement.prototype.click = () => undefined;
  });
  await settled();
}

/** What a button copies or saves. */
export async function taken(name) {
  await page.evaluate(() => (window.taken = undefined));
  await click(name);
  await page.waitForFunction(() => window.taken);
  return page.evaluate(() => window.taken);
}

export async function assertInView(locator) {
  await locator.waitFor();
  const { top, height } = await locator.evaluate((own) => ({
    top: own.getBoundingClientRect().top,
    height: window.innerHeight,
  }));
  assert.ok(top >= -1 && top < height - 16, `${locator} is at ${top}, out of sight`);
}
