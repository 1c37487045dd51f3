import { execFileSync } from "node:child_process";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { buildCircuit, plotCircuit, plotEstimates, plotHistogram } from "mitflow";
import { type Browser, chromium, type Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { inFolder, mitflow, outputsOf, ROOT } from "../support/command.ts";

const OFFLINE =
  "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync";
const MARKUP = `<img src=x onerror="alert(1)">&amp;'`;

let browser: Browser;
beforeAll(async () => {
  const find = 'command -v "$0" || { echo "install chromium, or name it in CHROMIUM" >&2; exit 1; }';
  const executablePath = execFileSync("sh", ["-c", find, process.env.CHROMIUM || "chromium"], {
    encoding: "utf8",
  }).trim();
  browser = await chromium.launch({ executablePath, args: OFFLINE.split(" ") });
});
afterAll(() => browser?.close());

/** Opens a file, and checks that it asks for nothing else and that the browser has no complaint. */
async function open(file: string, check: (page: Page) => Promise<void>): Promise<void> {
  const page = await browser.newPage({ viewport: { width: 1020, height: 800 } });
  const heard: string[] = [];
  page.on("request", (request) => heard.push(request.url()));
  page.on("console", (message) => heard.push(message.text()));
  const url = pathToFileURL(file).href;
  await page.goto(url, { timeout: 0 });
  await page.evaluate(() => {
    for (const details of document.querySelectorAll("details")) details.open = true;
  });
  expect(await page.locator("script, img, link, iframe, b, parsererror, [onerror]").count()).toBe(0);
  await check(page);
  expect(heard).toEqual([url]);
  await page.close();
}

const texts = (page: Page, selector: string) => page.locator(selector).allTextContents();

/** What sticks out of its plot, or makes the page scroll sideways. */
const overflowing = (page: Page) =>
  page.evaluate(() => {
    const outside = [...document.querySelectorAll("svg :is(text, path, circle)")].filter((shape) => {
      const [own, frame] = [shape, shape.closest("svg")].map((each) => each.getBoundingClientRect());
      return (
        own.width > 0 &&
        Math.max(frame.left - own.left, own.right - frame.right, frame.top - own.top, own.bottom - frame.bottom) > 2
      );
    });
    return [
      ...outside.map(({ outerHTML }) => outerHTML),
      ...(document.documentElement.scrollWidth > innerWidth ? ["the page"] : []),
    ];
  });

function report(
  files: Record<string, string>,
  args: string[],
  check: (page: Page, result, folder: string) => Promise<void>,
) {
  return inFolder(files, async (folder) => {
    const result = await mitflow([...args, "--json", "--report", "r.html"], folder);
    expect(result.status, result.stderr).toBe(0);
    await open(join(folder, "r.html"), async (page) => {
      expect(await overflowing(page)).toEqual([]);
      await check(page, result, folder);
    });
  });
}

test("a run's page shows what the command prints, which the flag leaves as it was", () => {
  const args = ["run", join(ROOT, "examples/report.yaml")];
  return report({ "r.html": "" }, args, async (page, result) => {
    expect(result).toEqual(await mitflow([...args, "--json"]));
    const { ideal, mitigated, outcomes } = outputsOf(result);
    const [value, stderr] = [mitigated.value.toFixed(4), mitigated.stderr.toFixed(4)];
    expect((await texts(page, "#results tr:last-child td")).slice(0, 6)).toEqual([
      "mitigated",
      "device",
      "zne + readout",
      value,
      stderr,
      "200,000",
    ]);
    const curve = (await texts(page, "#zero-noise-extrapolation text")).join(" ");
    expect(curve).toContain(`At zero noise: ${value} ± ${stderr}`);
    expect(curve).toContain(`true value, ${ideal.value.toFixed(6)}`);
    expect(await texts(page, "#histograms rect title")).toEqual(
      expect.arrayContaining([
        `Before mitigation: ${outcomes.counts["1100"] / 1e5} for 1100`,
        `After mitigation: ${Number(outcomes.probabilities["1100"].toFixed(5))} for 1100`,
      ]),
    );
    expect(await texts(page, "#vqe-convergence text")).toContain(`Final: ${ideal.value.toFixed(6)}`);
    expect(await texts(page, "#circuits svg > title")).toEqual(["ansatz", "state"]);
    expect(await texts(page, "#error-distributions rect title")).toContain(`Probability: ${0.01 / 16} for XZ`);
    const times = await texts(page, "#task-graph g > title ~ text:last-child");
    expect(times.length).toBeGreaterThan(40);
    expect(times.filter((time) => !/^<?[\d.]+ (ms|s|min)$/.test(time))).toEqual([]);
    await page.setViewportSize({ width: 380, height: 800 });
    expect(await overflowing(page)).toEqual([]);
  });
});

const BELL = `
seed: 1
backends:
  device: { type: simulator, noise: { validate: false, readout: [{ qubit: any, p0: 0.1, p1: 0.1 }] } }
tasks:
  bell: { use: circuit, qasm: "qubit[2] q; h q[0]; cx q[0], q[1];" }
  zz: { use: operator, terms: { Z0 Z1: 1 } }
  e: { use: expectation, circuit: $bell, operator: $zz, backend: device, shots: 1000 }
`;

test("a comparison's page ranks the strategies, shows each error, and can be replaced", () => {
  const spec = `${BELL}compare: { seeds: 6, shots: 20000, strategies: { ${JSON.stringify(MARKUP)}: [readout], raw: [] } }`;
  return report({ "spec.yaml": spec }, ["compare", "spec.yaml"], async (page, { stdout }, folder) => {
    expect(await texts(page, "#ranking td:first-child")).toEqual([MARKUP, "raw"]);
    const { ranking } = JSON.parse(stdout);
    const errors = ranking.flatMap(({ problems }) => problems.e.errors);
    // Each of two bits is misread one time in ten, so ZZ falls to 0.8², give or take 0.0054.
    for (const error of errors.slice(6)) expect(Math.abs(error + 0.36)).toBeLessThan(0.027);
    const xs = await page
      .locator("#error-distributions circle")
      .evaluateAll((dots) => dots.map((dot) => dot.cx.baseVal.value));
    expect(xs).toHaveLength(12);
    for (const [i, x] of xs.entries()) {
      expect((x - xs[0]) / (xs[11] - xs[0])).toBeCloseTo((errors[i] - errors[0]) / (errors[11] - errors[0]), 4);
    }
    expect((await mitflow(["run", "spec.yaml", "--report", "r.html"], folder)).status).toBe(0);
    expect(readFileSync(join(folder, "r.html"), "utf8")).toContain("mitflow run");
  });
});

test("names stay text, and an exact sample has its unmitigated bars", () => {
  const [name, closing] = [JSON.stringify(MARKUP), `</title></svg></pre><b>${MARKUP}`];
  const spec = `${BELL}
  ${name}: { use: expectation, circuit: $bell, operator: $zz, backend: device, shots: 1000, mitigation: [zne] }
  <b>s: { use: sample, circuit: $bell, backend: device, shots: exact, mitigation: [readout] }
  <b>c: { use: module, file: own.mjs }
  text: { use: module, file: own.mjs, export: text }`.replaceAll("device", "<b>d");
  const own = `const name = ${JSON.stringify(closing)};
    export const text = (_, { warn }) => (warn(name), name);
    export default () => ({
      qubits: 1, bits: 0, quantumRegisters: [{ name, size: 1 }], classicalRegisters: [], symbols: [name], definitions: [],
      operations: [{ kind: "defined", name, qubits: [0], params: [{ symbol: name }] }],
    });`;
  const file = `${MARKUP}.yaml`;
  return report({ [file]: spec, "own.mjs": own }, ["run", file], async (page) => {
    expect([await page.title(), ...(await texts(page, "h1"))]).toEqual([`${file} · mitflow run`, file]);
    expect(await texts(page, "#results td")).toEqual(expect.arrayContaining([MARKUP, "<b>d"]));
    expect(await texts(page, "#results svg text")).toContain(MARKUP);
    expect(await texts(page, "#results pre")).toEqual([`text: ${JSON.stringify(closing)}`]);
    expect(await texts(page, ".warnings li")).toContain(`In task "text", ${closing}`);
    expect(await texts(page, "#circuits title")).toContain(`${closing}(${closing}) ${closing}[0]`);
    expect(await texts(page, "#task-graph title")).toContain(MARKUP);
    expect(await texts(page, "#histograms rect title")).toEqual(
      expect.arrayContaining(["Before mitigation: 0.09 for 01", "After mitigation: 0.5 for 11"]),
    );
  });
});

test("a large run gives a small page, which says what was cut", () => {
  const samples = Array.from(
    { length: 110 },
    (_, i) => `  s${i}: { use: sample, circuit: $bell, backend: device, shots: 10 }`,
  );
  const spec = `${BELL}
  wide: { use: circuit, qasm: "qubit[100] q; h q; for int i in [1:20000] { cx q[0], q[99]; }" }
  many: { use: sample, circuit: $wide, backend: ideal, shots: 5000 }
${samples.join("\n")}`.replace("backends:", "backends:\n  ideal: { type: simulator }");
  return report({ "spec.yaml": spec }, ["run", "spec.yaml"], async (page, _, folder) => {
    const words = (await texts(page, "text, .note")).join(" ");
    const cuts = [
      "32 qubits in use, of 100",
      "of 20,100 operations",
      "32 of 5,000 outcomes",
      "12 of 111 histograms",
      "100 of 115 nodes",
    ];
    for (const cut of cuts) expect(words).toContain(cut);
    expect(statSync(join(folder, "r.html")).size).toBeLessThan(500_000);
  });
});

test("the library's plots are well-formed SVG files, whatever their names hold", async () => {
  const name = `</text><b>]]>&\u00a0\u0007\ud800"`;
  const files = {
    "estimates.svg": await plotEstimates({ [name]: { value: 1, stderr: 0.1 } }),
    "histogram.svg": await plotHistogram({ probabilities: { [name]: 1 } }),
    "circuit.svg": await plotCircuit(
      buildCircuit(1, (c) => c.h(0)),
      { title: name },
    ),
  };
  await inFolder(files, async (folder) => {
    for (const file in files) {
      await open(join(folder, file), async (page) => {
        expect(await page.evaluate(() => document.documentElement instanceof SVGSVGElement)).toBe(true);
        expect(await texts(page, "text")).toContain(`</text><b>]]>&\u00a0\ufffd\ufffd"`);
      });
    }
  });
});
