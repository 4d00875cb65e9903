/** The page that `--html` writes. */
import { render } from "preact";
import type { ReportData } from "../pages/document.ts";
import { embedded } from "./embedded.ts";
import { Results } from "./views/results.tsx";
import { shortPath } from "./views/widgets.tsx";

const { page, project } = embedded<ReportData>("data");
const spec = shortPath(page.rules.approximation ?? page.rules.base);
const program = page.sources.at(0)?.file;
const settings = project?.params.map(([name, value]) => `, ${name} = ${value}`).join("") ?? "";

render(
  <>
    <header>
      <span class="logo">lla</span>
      <h1>{program ?? spec}</h1>
      <span class="legend">{program ? `under ${spec}${settings}` : settings.slice(2)}</span>
    </header>
    <main>
      <Results page={page} project={project} />
    </main>
  </>,
  document.body.appendChild(document.createElement("div")),
);
