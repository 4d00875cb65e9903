/** The views of one finished run, under tabs. The report and the playground both show this. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { counted, withCommas } from "../../engine/support/wording.ts";
import type { Page } from "../../pages/page.ts";
import type { Project } from "../../pages/project.ts";
import type { AskedRow } from "../worker/protocol.ts";
import { DerivationView } from "./derivation.tsx";
import { FactsView, Inspector } from "./facts.tsx";
import { GraphView, hasGraphs } from "./graph.tsx";
import type { ViewProps } from "./props.ts";
import { RulesView } from "./rules.tsx";
import { SourceView } from "./source.tsx";
import { Partial, shortPath, Tabs } from "./widgets.tsx";

function Overview(props: ViewProps): JSX.Element {
  return (
    <div class="overview">
      {props.page.sources.length > 0 && <SourceView {...props} />}
      <Inspector {...props} />
    </div>
  );
}

const STATUSES = { quiescent: "Quiescent", saturated: "Saturated", limit: "Cut off" };
const VIEWS = { Results: Overview, Graph: GraphView, Facts: FactsView, Rules: RulesView };
type ViewName = keyof typeof VIEWS;

export function Results({ page, project }: { page: Page; project: Project | undefined }): JSX.Element {
  const [wanted, setView] = useState<ViewName>("Results");
  const [selection, setSelection] = useState<{ readonly page: Page; readonly place?: number }>();
  const [question, ask] = useState<AskedRow>();
  const names: ViewName[] = hasGraphs(page) ? ["Results", "Graph", "Facts", "Rules"] : ["Results", "Facts", "Rules"];
  const name = names.includes(wanted) ? wanted : "Results";
  const View = VIEWS[name];
  const selected = selection?.page === page ? selection.place : undefined;
  const select = (place: number | undefined): void => setSelection({ page, place });
  const visit = (place: number | undefined): void => {
    select(place);
    setView("Results");
  };
  const status = `${STATUSES[page.status]} after ${counted(page.steps, "step")}`;
  const cut = page.tables.filter(({ rows, total }) => rows.length < total);
  return (
    <div class="results">
      <div class="heading">
        <Tabs label="View" options={names.map((one) => [one, one])} value={name} onChange={setView} />
        <span class={`status ${page.status}`}>{status}</span>
      </div>
      {page.messages.length > 0 && <pre class="message">{shortPath(page.messages.join("\n"))}</pre>}
      {cut.map(({ predicate, rows, total }) => (
        <Partial key={predicate}>
          Every view shows only {withCommas(rows.length)} of the {counted(total, `${predicate} fact`)}.
        </Partial>
      ))}
      <div class="panel" role="tabpanel" aria-label={name}>
        <View page={page} selected={selected} select={select} visit={visit} ask={ask} />
      </div>
      {question && <DerivationView project={project} question={question} onClose={() => ask(undefined)} />}
    </div>
  );
}
