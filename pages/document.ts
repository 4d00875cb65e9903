/** Each page is one HTML file that holds its script, its style, the engine and its data. */
import type { PlayData } from "./examples.ts";
import type { Page } from "./page.ts";
import type { NamedTexts, Project } from "./project.ts";

/** What the build makes of playground/. */
export interface Bundles {
  readonly report: string;
  readonly play: string;
  readonly worker: string;
  readonly style: string;
  /** The files of examples/, by their paths from the package's root. */
  readonly examples: NamedTexts;
}

export interface ReportData {
  readonly page: Page;
  /** For the engine to find derivations from. Missing where the files are too large to carry. */
  readonly project?: Project;
}

/** Nothing may be fetched. The engine compiles rules to functions, and runs in a worker made from the page itself. */
const POLICY = [
  "default-src 'none'",
  "script-src 'unsafe-inline' 'unsafe-eval' blob:",
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
].join("; ");

const ICON = encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16" fill="none" stroke="#2563c9" stroke-width="2">' +
    '<path d="M0 8h8"/><circle cx="11.500" cy="8" r="3.500"/></svg>',
);

/** With no `<` left in it, no text can end the element. */
function dataElement(id: string, data: unknown): string {
  return `<script type="application/json" id="${id}">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>`;
}

export function documentOf(title: string, kind: "report" | "play", data: ReportData | PlayData, made: Bundles): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</title>
<link rel="icon" href="data:image/svg+xml,${ICON}">
<style>${made.style}</style>
</head>
<body class="${kind}">
<noscript>This page needs JavaScript.</noscript>
${dataElement("data", data)}
${dataElement("engine", made.worker)}
<script>${made[kind]}</script>
</body>
</html>
`;
}
