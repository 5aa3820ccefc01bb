// Drives the workbench as its users do. With a folder as its argument, it saves a picture of every view.
/* global document, DOMException, history, location, window */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { awkwardName, bseries, root, run, save, scratch } from "../typesetting/support.js";
import {
  assertInView,
  browser,
  click,
  faults,
  method,
  open,
  page,
  results,
  settled,
  shows,
  taken,
} from "./page.js";

const rk4 = "A = [0 0 0 0; 1/2 0 0 0; 0 1/2 0 0; 0 0 1 0];\nb = [1 2 2 1]/6;";
const summary = (text) => page.locator(".summary", { hasText: text }).waitFor();

// It opens on the sixteen coefficients, and a link without a command gets the question that suits it.
await open({});
assert.equal(await results.locator("td svg").count(), 16);
assert.equal(await taken("Copy CSV"), bseries("lagrangian five-point --format csv"));
assert.doesNotMatch(await page.locator(".reading").innerHTML(), /\b1 z/);
await open({ method: "numerov", order: "4" });
assert.equal(await results.locator("td svg").count(), 6);
await open({ method: "rk4" });
await shows("stage order");

// A paste is understood at once, whatever was asked before, and Back undoes one paste.
await open({ command: "lagrangian", method: "five-point", set: "c=2" });
await method.fill(rk4);
await summary("Order 4");
await shows("stage order");
assert.equal(await page.getByRole("button", { name: "Lagrangian" }).count(), 0);
await method.fill("A = [0 0; 2/3 0];\nb = [1/4 3/4];");
await summary("Order 2");
await page.goBack();
await summary("Order 4");
assert.equal(await method.inputValue(), rk4);

// The input stays while the questions change.
await click("Is it stable?");
await page.getByLabel("Further methods").fill("heun,leapfrog");
await shows("Linear stability of Runge-Kutta method, heun, leapfrog");
const title = await page.title();
for (const question of ["How does a run go?", "Tables of trees", "Is it stable?"]) {
  await click(question);
  await settled();
  assert.equal(await page.locator(".error").count(), 0, question);
  assert.equal((await page.title()) === title, question === "Is it stable?");
}
await shows("Runge-Kutta method, heun, leapfrog");
assert.match(await taken(/^Download SVG/), /^<svg/);

// An error marks its place, and a doubt is settled from a list.
await method.fill("A = [0 0; 1 +];\nb = [1 1]/2");
await click("Go to line 1");
assert.equal(await page.locator(".reading mark").count(), 1);
assert.ok(await method.evaluate((area) => area.selectionStart > 8 && area.selectionEnd < 16));
await method.fill("A = [0 0; 1 0];\nG = [1/2 0; 0 1/2];\nb = [1 1]/2;");
await page.getByLabel("Which is meant?").waitFor();
assert.doesNotMatch(await page.locator(".reading").textContent(), /--as/);
await page.getByLabel("Which is meant?").selectOption("kind=rosenbrock, Gamma=G");
await shows("Rosenbrock");
await method.fill("S = [0 0; 1 0];\nW = [1 1]/2;");
await page.getByLabel("Role of S").selectOption("A");
await page.getByLabel("Role of W").selectOption("b");
await click("Read it so");
await summary("Order 2");

// The catalogue is searched, a family takes a number, and a scheme gets its own question.
await page.getByLabel("Search the catalogue").fill("backward diff");
await page.getByLabel("From the catalogue").selectOption("bdf-K");
await summary("Order 3");
await page.getByLabel("Its number K").press("ArrowUp");
await summary("Order 4");
await method.fill("(u[n+1,j] - u[n,j])/dt + a*(u[n,j] - u[n,j-1])/dx = 0");
await shows("reduced equation");
await method.fill("explicit-midpoint");
await page.locator(".reading").getByText("leapfrog").waitFor();

// A file can be opened twice, and the command line gives the same.
await open({ command: "modified", method: "heun" });
assert.equal(await taken("Copy LaTeX"), bseries("modified heun --format latex"));
const file = join(scratch, save("it's.csv", "It's Heun\r\n0,,\r\n1,1,\r\n,1/2,1/2\r\n"));
for (const other of ["rk4", "bdf-2"]) {
  await method.fill(other);
  await shows(`Modified equation of ${other}`);
  await page.getByLabel("open a file").setInputFiles(file);
  await shows("Modified equation of It's Heun");
}
await page.getByText("The same from the command line").click();
const line = (await taken("Copy the command line")).replace(
  /^bseries/m,
  `node ${join(root, "dist/cli/main.js")}`,
);
assert.match(run("bash", "-c", line), /^Modified equation of It's Heun/);

// A long table has pages, each with the definitions of its factors, and a copy numbers them as the page does.
await open({ command: "trees", order: "8" });
await click("Last page");
await shows("Rows 101 to 200 of 200");
assert.equal((await taken("Download CSV")).trim().split("\n").length, 201);
await open({
  command: "lagrangian",
  method: "five-point",
  order: "10",
  energy: "true",
  "no-checks": "true",
});
await click("Last page");
await settled();
for (const section of await results.locator("section:has(table)").all()) {
  const sources = (selector) => section.locator(`${selector} annotation`).allTextContents();
  const [used, defined] = [await sources("td"), await sources("p")].map(
    (own) => new Set(own.join().match(/b_\{\d+\}/g)),
  );
  assert.deepEqual(used, defined);
}
await open({ command: "lagrangian", method: "five-point", order: "4", energy: "true" });
const energy = results.locator("#table-1");
await energy.getByRole("button", { name: "Copy LaTeX" }).click();
await page.getByText("Copied.").waitFor();
const namesIn = (text) => new Set(text.match(/b_\{\d+\}/g));
assert.deepEqual(
  namesIn(await page.evaluate(() => window.taken)),
  namesIn(await energy.innerHTML()),
);

// Long work can be cancelled, its bar never goes back, and what needs the worker is then disabled.
await page.evaluate(() => (location.hash = "command=wave&order=12"));
await page.locator("progress[value]").waitFor();
const shares = [];
while (shares.length < 8) {
  shares.push(
    await page
      .locator("progress")
      .evaluate((bar) => new Promise((give) => window.setTimeout(() => give(bar.value), 100))),
  );
}
assert.deepEqual(shares, shares.toSorted());
await click("Cancel");
await page.getByText("Cancelled.").waitFor();
await page.evaluate(
  () =>
    (location.hash =
      "command=stability&method=adams-moulton-12&method=bdf-12&method=adams-pece-9&plot-kind=order-star"),
);
await results.locator("table").first().waitFor();
await click("Cancel");
assert.ok(await results.getByRole("button", { name: "Copy LaTeX" }).first().isDisabled());

// Errors are in the page's words, and a plot that fails says why.
await open({ command: "analyse", method: "rk4", order: "60" });
await shows("“Most trees”");
await open({ command: "stability", method: "explicit-2-stage" });
await shows("the plot fails: a plot needs values");
assert.doesNotMatch(await page.locator("main").innerText(), /\s--[a-z]/);

// The page works on where the browser refuses a change of address.
await page.evaluate(
  () =>
    (history.pushState = history.replaceState =
      () => {
        throw new DOMException("too many", "SecurityError");
      }),
);
await method.fill("heun");
await shows("Linear stability of heun");

// Text from a link stays text.
const name = `${awkwardName}</script><img src=x onerror="alert(1)">`;
await open({
  command: "stability",
  method: JSON.stringify({ kind: "runge-kutta", name, A: [[0]], b: [1] }),
  [name]: "1",
});
assert.equal(await results.locator("h2").first().textContent(), `Linear stability of ${name}`);
assert.equal(await page.locator('img[src="x"], b').count(), 0);

const devices = [
  ["desktop", 1280, "light"],
  ["phone", 375, "dark"],
];

// What happens, happens in sight.
for (const [, width] of devices) {
  await page.setViewportSize({ width, height: 700 });
  await open({});
  await method.fill(bseries("convert fehlberg --to matlab"));
  await summary("Order 5");
  await page.getByRole("button", { name: "Show" }).waitFor();
  assert.ok(
    await page
      .locator(".reading section, #method")
      .evaluateAll((all) => all.every((own) => own.scrollHeight <= own.clientHeight + 20)),
  );
  await click("What does it conserve?");
  await settled();
  await assertInView(results.locator("h2").first());
  await taken("Copy CSV");
  await assertInView(page.getByText("Copied."));
  await page.getByLabel("Order", { exact: true }).fill("99");
  await assertInView(page.getByText("the limit is").last());
}

const views = {
  lagrangian: { method: "five-point" },
  trees: {},
  series: { method: "gauss-2" },
  modified: { method: "strang", brackets: "true", order: "5" },
  analyse: { method: "A = [0 0 0; 1/2 0 0; -1 3 0];\nb = [1 4 1]/6;", "expect-order": "3" },
  stability: { method: "bdf-3" },
  parasitic: { method: "lambert-watson", degree: "2" },
  invariants: { method: "leapfrog", potential: "U(q)" },
  conjugate: { method: "trapezoidal", to: "symplectic", order: "4" },
  scheme: { method: "five-point" },
  design: { method: "explicit-3-stage", order: "3" },
  wave: {},
  simulate: { preset: "kepler", end: "20" },
  convergence: { method: "numerov", potential: "-y^4", start: "1,0" },
  convert: { method: "dormand-prince", to: "numpy" },
  methods: {},
};
const axe = readFileSync(createRequire(import.meta.url).resolve("axe-core"), "utf8");
for (const [command, fields] of Object.entries(views)) {
  await open({ command, ...fields });
  assert.equal(
    await page.locator(command === "analyse" ? ".katex-error" : ".error, .katex-error").count(),
    0,
    command,
  );
  assert.equal(await page.locator('[aria-pressed="true"]').getAttribute("id"), `ask-${command}`);
  await page.evaluate(axe);
  for (const [device, width, colorScheme] of devices) {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => window.axe.run());
    assert.deepEqual(
      violations.map(
        ({ id, nodes }) => `${command}, ${device}: ${id} ${nodes[0].html.slice(0, 200)}`,
      ),
      [],
    );
    assert.ok(
      await page.evaluate(() => document.documentElement.scrollWidth <= window.innerWidth),
      `${command} is too wide for a ${device}`,
    );
    if (process.argv[2]) {
      await page.screenshot({
        path: join(process.argv[2], `${command}-${device}.png`),
        fullPage: true,
      });
    }
  }
}
// The check of accessibility can fail.
await page.evaluate(() => document.querySelector("label").remove());
assert.ok((await page.evaluate(() => window.axe.run())).violations.length > 0);

assert.deepEqual(faults, []);
await browser.close();
console.log("The workbench works");
