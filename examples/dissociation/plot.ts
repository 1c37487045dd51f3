export interface Point {
  readonly method: string;
  readonly length: number;
  readonly energy: number;
  /** A method with errors is drawn as points, and one without as a line. */
  readonly stderr?: number;
}

const SVG = "http://www.w3.org/2000/svg";
const COLOURS = ["#8a8a8a", "#111111", "#d55e00", "#0072b2"];
const [WIDTH, UPPER, LOWER] = [720, 400, 230];

/** An SVG file's text: the energies, and below them the measured ones less the method `exact`, which must be at their lengths too. */
export async function drawCurves(title: string, points: readonly Point[], exact: string): Promise<string> {
  const [Plot, { parseHTML }] = await Promise.all([import("@observablehq/plot"), import("linkedom")]);
  const methods = [...new Set(points.map(({ method }) => method))];
  const lengths = points.map(({ length }) => length);
  const shared = {
    document: parseHTML("<html><body></body></html>").document,
    width: WIDTH,
    marginLeft: 60,
    marginRight: 170,
    marginBottom: 40,
    grid: true,
    style: { fontSize: "12px" },
    x: {
      label: "Bond length (Å)",
      labelAnchor: "center",
      labelArrow: false,
      domain: [Math.min(...lengths) - 0.1, Math.max(...lengths) + 0.1],
    } as const,
    color: { domain: methods, range: COLOURS },
  };
  const place = { x: "length", y: "energy" };
  const withBars = (data: readonly Point[]) => {
    const end = (sign: number) => (point: Point) => point.energy + 2 * sign * (point.stderr ?? 0);
    return [
      Plot.ruleX(data, { x: "length", y1: end(-1), y2: end(1), stroke: "method", strokeWidth: 1.5 }),
      Plot.dot(data, { ...place, fill: "method", r: 3 }),
    ];
  };

  const lines = points.filter(({ stderr }) => stderr === undefined);
  const measured = points.filter(({ stderr }) => stderr !== undefined);
  const legend = methods.map((method, i) =>
    Plot.text([`${lines.some((point) => point.method === method) ? "—" : "●"} ${method}`], {
      frameAnchor: "top-right",
      textAnchor: "start",
      dx: 12,
      dy: 10 + 20 * i,
      fill: COLOURS[i],
    }),
  );
  const energies = Plot.plot({
    ...shared,
    height: UPPER,
    marginTop: 50,
    y: { label: null, nice: true },
    marks: [
      Plot.text([title], { frameAnchor: "top", dy: -40, fontSize: 15, fontWeight: "bold" }),
      Plot.text(["Energy (hartree)"], { frameAnchor: "top-left", dx: -50, dy: -24 }),
      Plot.line(lines, { ...place, stroke: "method", curve: "catmull-rom" }),
      ...withBars(measured),
      ...legend,
    ],
  });

  const truth = lines.filter(({ method }) => method === exact);
  const errors = measured.map((point) => {
    const { energy } = truth.find(({ length }) => Math.abs(length - point.length) < 1e-9) as Point;
    return { ...point, energy: point.energy - energy };
  });
  const differences = Plot.plot({
    ...shared,
    height: LOWER,
    marginTop: 36,
    y: { label: null, nice: true, ticks: 5 },
    marks: [
      Plot.text([`Difference from ${exact} (hartree), with bars of two standard errors`], {
        frameAnchor: "top-left",
        dx: -50,
        dy: -24,
      }),
      Plot.ruleY([0]),
      ...withBars(errors),
    ],
  });
  const { document } = shared;
  const page = document.createElementNS(SVG, "svg");
  const attributes = { xmlns: SVG, width: WIDTH, height: UPPER + LOWER, color: "black" };
  for (const [name, value] of Object.entries(attributes)) page.setAttribute(name, String(value));
  page.innerHTML = '<rect width="100%" height="100%" fill="white"/>';
  page.append(energies, differences);
  differences.setAttribute("y", String(UPPER));
  for (const svg of [page, energies, differences]) {
    // Plot's style sheet sizes a plot for a web page, and would undo this layout.
    svg.querySelector("style")?.remove();
    svg.prepend(Object.assign(document.createElementNS(SVG, "title"), { textContent: title }));
  }
  return `${page.outerHTML}\n`;
}
