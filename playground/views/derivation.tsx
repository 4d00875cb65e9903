/** Why a fact holds, which the engine works out when it is asked. */
import type { ComponentChild, JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Outline } from "../../engine/explain/outline.ts";
import type { Project } from "../../pages/project.ts";
import { type Args, Engine, useCall } from "../engine.ts";
import type { AskedRow } from "../worker/protocol.ts";
import { Button, Partial } from "./widgets.tsx";

const LEVELS_OPEN = 4;
const BOUNDS = [
  { depth: 30, firings: 300 },
  { depth: 100, firings: 3000 },
  { depth: 300, firings: 30_000 },
];
/** How the outline marks a fact whose premises it left out. */
const CUT_SHORT = /; raise --depth for more$/;

const engine = new Engine();

const isCutShort = ({ note = "", children }: Outline): boolean => CUT_SHORT.test(note) || children.some(isCutShort);

/** `text`@2:10 is a stretch of the source. */
export function FactText({ text }: { text: string }): JSX.Element {
  const pieces = text.split(/`([^`]*)`@((?:[^\s:`]+:)?\d+:\d+)/);
  const show = (piece: string, at: number): ComponentChild => {
    if (at % 3 === 0) return piece;
    return at % 3 === 1 ? <span class="quoted">{piece}</span> : <span class="position">{` ${piece}`}</span>;
  };
  return <code class="fact">{pieces.map(show)}</code>;
}

function Branch({ outline, level }: { outline: Outline; level: number }): JSX.Element {
  const [open, setOpen] = useState(level < LEVELS_OPEN);
  const line = (
    <>
      <FactText text={outline.text} /> <span class="by">{outline.note?.replace(CUT_SHORT, "; cut short")}</span>
    </>
  );
  if (outline.children.length === 0) return <div class="leaf">{line}</div>;
  return (
    <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{line}</summary>
      {open && outline.children.map((child, at) => <Branch key={at} outline={child} level={level + 1} />)}
    </details>
  );
}

interface DerivationProps {
  readonly project: Project | undefined;
  readonly question: AskedRow;
  readonly onClose: () => void;
}

export function DerivationView({ project, question, onClose }: DerivationProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [reach, setReach] = useState(0);
  const args = useMemo<Args<"explain"> | undefined>(
    () => project && [project, question, BOUNDS[reach]],
    [project, question, reach],
  );
  const { busy, progress, value, refusal } = useCall(engine, "explain", args);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} class="card" aria-label="Derivation" onClose={onClose}>
      <div class="bar">
        <h2>Derivation</h2>
        <span class="legend">
          {busy ? `Running again to find it… ${progress ?? ""}` : "Under each fact stand its premises."}
        </span>
        <Button onClick={() => dialog.current?.close()}>Close</Button>
      </div>
      <div class="scroll derivation" aria-busy={busy}>
        {!project && (
          <Partial>The inputs were too large for this page to carry. lla explain gives the derivation.</Partial>
        )}
        {refusal && <pre class="message">{refusal}</pre>}
        {value && <Branch outline={value} level={0} />}
        {value && isCutShort(value) && (
          <Partial>
            Only the steps nearest to the fact are here.{" "}
            {reach + 1 < BOUNDS.length && <Button onClick={() => setReach(reach + 1)}>Go further</Button>}
          </Partial>
        )}
      </div>
    </dialog>
  );
}
