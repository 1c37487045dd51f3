import { basename } from "node:path";
import manifest from "../../../../package.json" with { type: "json" };
import { type Content, html, Markup } from "./html.ts";

/** How every report starts, and so how we know one. */
export const OPENING = '<!doctype html>\n<html lang="en" data-mitflow-report="1">';

const STYLE = `
:root { color-scheme: light; --ink: #1c2430; --faint: #5a6478; --rule: #dfe3ea; --main: #0b6bb0 }
body { margin: 0 auto; padding: 28px 20px; max-width: 960px; background: #fff; color: var(--ink);
  font: 14px/1.5 system-ui, -apple-system, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: anywhere }
h1 { margin: 0 0 12px; font-size: 26px; line-height: 1.2 }
h2 { margin: 22px 0 12px; padding-bottom: 4px; border-bottom: 1px solid var(--rule); font-size: 18px; break-after: avoid }
.kind { margin: 0; color: var(--main); font-weight: 600 }
dl { display: flex; flex-wrap: wrap; gap: 8px 36px; margin: 0; padding: 10px 14px; border-radius: 6px; background: #f3f5f9 }
dt, .note, figcaption, footer, th { color: var(--faint); font-size: 12px }
dd { margin: 0; font-size: 16px; font-weight: 600 }
nav { display: flex; flex-wrap: wrap; gap: 2px 18px; margin-top: 10px }
a, summary { color: var(--main); text-decoration: none; cursor: pointer }
a:hover { text-decoration: underline }
figure { margin: 0 0 12px; min-width: 0; break-inside: avoid }
figcaption { padding: 0 8px }
.grid { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(420px, 100%), 1fr)); gap: 4px 24px }
.flow { display: flex; flex-wrap: wrap; gap: 4px 24px }
.flow figcaption { box-sizing: border-box; width: 0; min-width: 100% }
main { display: flex; flex-wrap: wrap; column-gap: 24px }
section { flex: 1 1 100%; min-width: 0 }
section:has(> .grid:last-child > :only-child):not(:has(> .stack)) { flex-basis: 420px }
.plot, .table, pre { overflow-x: auto }
svg { display: block; max-width: 100%; height: auto }
.stack svg { min-width: 640px }
.graph svg { max-width: none; margin: 0 auto }
table { width: 100%; margin-bottom: 14px; border-collapse: collapse; overflow-wrap: normal }
th, td { padding: 4px 8px; border-bottom: 1px solid var(--rule); text-align: left }
td:first-child { font-weight: 600 }
.number { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums }
pre { padding: 10px 14px; border-radius: 6px; background: #f3f5f9; color: var(--ink); font-size: 12px; white-space: pre-wrap }
pre.columns { white-space: pre }
.warnings { padding: 10px 14px 10px 30px; border-left: 3px solid #d9772b; background: #fdf5ec }
footer { margin-top: 36px }
@media print { nav { display: none } .stack svg, .graph svg { min-width: 0; max-width: 100% } }
`;

export interface Page {
  /** The command that made it. */
  readonly command: string;
  readonly spec: string;
  readonly facts: Readonly<Record<string, string>>;
  /** By heading. One without content is left out. */
  readonly sections: Readonly<Record<string, Content>>;
}

const hasContent = (content: Content): boolean =>
  Array.isArray(content) ? content.some(hasContent) : Boolean(content);

/** The page names the spec without its folder, which is nobody else's business. Its policy lets it load and run nothing. */
export function formatPage({ command, spec, facts, sections }: Page): string {
  const shown = Object.entries(sections).filter(([, content]) => hasContent(content));
  const idOf = (heading: string): string => heading.toLowerCase().replaceAll(" ", "-");
  const written = `${new Date().toISOString().slice(0, 16).replace("T", " ")} UTC`;
  return html`${new Markup(OPENING)}
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${basename(spec)} · mitflow ${command}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<header>
<p class="kind">mitflow ${command}</p>
<h1>${basename(spec)}</h1>
<dl>${Object.entries(facts).map(([name, value]) => html`<div><dt>${name}</dt><dd>${value}</dd></div>`)}</dl>
<nav>${shown.map(([heading]) => html`<a href="#${idOf(heading)}">${heading}</a>`)}</nav>
</header>
<main>
${shown.map(([heading, content]) => html`<section id="${idOf(heading)}"><h2>${heading}</h2>\n${content}</section>\n`)}</main>
<footer>Written by mitflow ${manifest.version} on ${written}.</footer>
</body>
</html>
`.source;
}
