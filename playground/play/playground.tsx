/** Editors on one side and results on the other. After a pause in typing, it checks; if all is well, it runs. */
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Project } from "../../pages/project.ts";
import { type Args, Engine, useCall } from "../engine.ts";
import { Results } from "../views/results.tsx";
import { shortPath, Tabs } from "../views/widgets.tsx";
import type { Remark, Survey } from "../worker/protocol.ts";
import { CopyLink, LimitFields, Menus, ParamFields } from "./controls.tsx";
import { Pane } from "./editor.tsx";
import { ACTIVITIES, editedText, exampleOf, projectOf, type Session, useSession, withEntry } from "./session.ts";
import { ORIGINALS } from "./shelf.ts";
import { Stepper } from "./stepper.tsx";

const PAUSE_MILLISECONDS = 300;
/** Beyond the time limit, for loading and reporting. Then the worker is stopped, whatever it is doing. */
const SPARE_SECONDS = 20;

const checker = new Engine();
const runner = new Engine();

function stop(): void {
  checker.stop();
  runner.stop();
}

function useSettled(session: Session): Session {
  const [settled, settle] = useState(session);
  useEffect(() => {
    const isTyped = (["edits", "params", "maxSteps", "seconds"] as const).some((key) => session[key] !== settled[key]);
    const timer = setTimeout(() => settle(session), isTyped ? PAUSE_MILLISECONDS : 0);
    return () => clearTimeout(timer);
  }, [session, settled]);
  return settled;
}

/** The spec's project, and then the analysis's. */
function projectsOf(session: Session): Project[] {
  return [exampleOf(session).spec, session.analysis].flatMap((spec) => (spec ? projectOf(session, spec) : []));
}

function distinctProblems(surveys: readonly Survey[] = []): Remark[] {
  return [...new Map(surveys.flatMap(({ problems }) => problems.map((one) => [one.text, one] as const))).values()];
}

interface EditorsProps extends Pick<ReturnType<typeof useSession>, "session" | "change"> {
  readonly surveys: readonly Survey[] | undefined;
}

function Editors({ session, change, surveys }: EditorsProps): JSX.Element {
  const { spec, program, call } = exampleOf(session);
  const { analysis } = session;
  const problems = useMemo(() => distinctProblems(surveys), [surveys]);
  // An analysis may rest on another spec than the one that runs the program. The one in use comes first.
  const [ofSpec = [], ofAnalysis = []] = surveys?.map(({ files }) => files) ?? [];
  const inUse = session.mode === "Analyze" ? ofAnalysis : [];
  const opened = new Set([analysis ?? spec, ...inUse, spec, ...ofSpec, ...ofAnalysis]);
  const files = [...opened].filter((path) => path !== program);
  const approximates = (path: string): boolean =>
    path === analysis || (analysis !== undefined && path !== spec && /^approximate\b/m.test(editedText(session, path)));
  const onEdit = (path: string, text: string): void =>
    change({ edits: withEntry(session.edits, path, text === ORIGINALS.get(path) ? undefined : text) });
  const shared = { session, problems, onEdit };
  return (
    <div class="editors">
      {program && <Pane title="Program" paths={[program]} {...shared} />}
      {call && <Pane title="Call" paths={[call]} {...shared} />}
      <Pane title="Spec" paths={files.filter((path) => !approximates(path))} {...shared} />
      {analysis && <Pane key={analysis} title="Approximation" paths={files.filter(approximates)} {...shared} />}
    </div>
  );
}

export function Playground(): JSX.Element {
  const { session, isLinkBroken, change } = useSession();
  const settled = useSettled(session);
  const surveyed = useMemo<Args<"survey">>(() => [projectsOf(settled)], [settled]);
  const checking = useCall(checker, "survey", surveyed);
  const target = settled.mode === "Analyze" ? 1 : 0;
  const survey = checking.value?.at(target);
  // Stopped before its run began, a session does not run at all.
  const [halted, halt] = useState<Session>();
  const isChecked = !checking.busy && survey !== undefined && halted !== settled;
  const specs = [exampleOf(session).spec, session.analysis];
  const isOfTheseSpecs = checking.asked?.[0].every(({ spec }, at) => spec === specs[at]);
  const surveys = isOfTheseSpecs ? checking.value : undefined;

  const project = useMemo(() => {
    if (!isChecked || survey.problems.some(({ severity }) => severity === "error")) return undefined;
    const whole = surveyed[0][target];
    return { ...whole, params: whole.params.filter(([name]) => survey.params.some((param) => param.name === name)) };
  }, [isChecked, survey, surveyed, target]);
  const isStepping = settled.mode === "Step";
  const runArgs = useMemo<[Project] | undefined>(
    () => (project && !isStepping ? [project] : undefined),
    [project, isStepping],
  );
  const running = useCall(runner, "run", runArgs);
  const [walk, setWalk] = useState<[Project, readonly number[]]>();
  const stepArgs = useMemo<Args<"step"> | undefined>(
    () => (project && isStepping ? (walk?.[0] === project ? walk : [project, []]) : undefined),
    [project, isStepping, walk],
  );
  const stepping = useCall(runner, "step", stepArgs);

  const current = isStepping ? stepping : running;
  const isBusy = session !== settled || checking.busy || current.busy;
  const refusal = halted === settled ? "Stopped." : (checking.refusal ?? (project && current.refusal));
  const problems = isChecked ? survey.problems.filter(({ severity }) => severity !== "note") : [];
  const messages = [
    ...(isLinkBroken ? ["The link is damaged, so it was not opened."] : []),
    ...problems.map(({ text }) => text),
    ...(refusal ? [refusal] : []),
  ];

  useEffect(() => {
    const timer = isBusy ? setTimeout(stop, 1000 * Math.min(settled.seconds + SPARE_SECONDS, 1e6)) : undefined;
    return () => clearTimeout(timer);
  }, [isBusy, settled]);
  useEffect(() => {
    const press = ({ key, ctrlKey, metaKey }: KeyboardEvent): unknown =>
      key === "Enter" && (ctrlKey || metaKey) && change({});
    addEventListener("keydown", press);
    return () => removeEventListener("keydown", press);
  }, [change]);

  function interrupt(): void {
    if (session !== settled || checking.busy) halt(session);
    stop();
  }

  const modes = ACTIVITIES.filter((mode) => mode !== "Analyze" || session.analysis);
  const tabs = modes.map((mode) => [mode, mode] as const);
  return (
    <>
      <header>
        <span class="logo">lla</span>
        <h1>Playground</h1>
        <Menus session={session} change={change} />
        <span class="gap" />
        <LimitFields session={session} change={change} />
        <CopyLink session={session} />
      </header>
      <main>
        <Editors key={session.example} session={session} change={change} surveys={surveys} />
        <div class="output" aria-busy={isBusy}>
          <div class="toolbar">
            <Tabs label="Mode" options={tabs} value={session.mode} onChange={(mode) => change({ mode })} />
            <ParamFields session={session} change={change} params={survey?.params ?? []} />
            <span class="gap" />
            <button
              type="button"
              class={isBusy ? "go stop" : "go"}
              title="Ctrl-Enter runs again"
              onClick={isBusy ? interrupt : () => change({})}
            >
              {isBusy ? "Stop" : "Rerun"}
            </button>
          </div>
          {current.busy && <p class="progress">Running… {current.progress}</p>}
          {messages.length > 0 && (
            <pre class="message" role="alert">
              {shortPath(messages.join("\n"))}
            </pre>
          )}
          <div class={project && !running.busy ? "shown" : "shown stale"}>
            {!isStepping && running.value && <Results page={running.value} project={running.asked?.[0]} />}
            {isStepping && stepping.value && stepping.asked && (
              <Stepper
                position={stepping.value}
                choices={stepping.asked[1].slice(0, stepping.value.path.length)}
                onChoose={(choices) => project && setWalk([project, choices])}
              />
            )}
          </div>
        </div>
      </main>
    </>
  );
}
