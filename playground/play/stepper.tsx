/** A linear run, one chosen firing at a time. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../engine/support/wording.ts";
import { FactText } from "../views/derivation.tsx";
import { Partial } from "../views/widgets.tsx";
import type { Abridged, Enabled, Moment } from "../worker/protocol.ts";

const LEAP = 10;
const RULES_RECALLED = 12;

/** Which facts stand out, where a text that is listed twice needs two copies. */
function marks(facts: readonly string[], marked: readonly string[]): boolean[] {
  const left = [...marked];
  return facts.map((fact) => left.includes(fact) && left.splice(left.indexOf(fact), 1).length > 0);
}

interface FactsProps {
  readonly title: string;
  readonly facts: Abridged<string>;
  readonly made: readonly string[];
  readonly offer: Enabled | undefined;
}

function Facts({ title, facts, made, offer }: FactsProps): JSX.Element {
  const [isMade, isConsumed, isRead] = [made, offer?.consumes, offer?.reads].map((some = []) =>
    marks(facts.items, some),
  );
  return (
    <section aria-label={title}>
      <h3>{title}</h3>
      <ul>
        {facts.items.map((fact, at) => (
          <li
            key={at}
            class={[isMade[at] && "made", isConsumed[at] && "consumed", isRead[at] && "read"].filter(Boolean).join(" ")}
          >
            <FactText text={fact} />
          </li>
        ))}
      </ul>
      {facts.items.length === 0 && <p class="legend">none</p>}
      {facts.more && <Partial>Only the newest {counted(facts.items.length, "fact")}.</Partial>}
    </section>
  );
}

function Effects({ offer }: { offer: Enabled }): JSX.Element {
  return (
    <>
      <span class="rule">{offer.rule}</span>
      {(["consumes", "reads", "makes"] as const).flatMap((effect) =>
        offer[effect].map((fact, at) => (
          <span key={`${effect} ${at}`} class={`effect ${effect}`}>
            <span class="verb">{at === 0 && effect}</span> <FactText text={fact} />
          </span>
        )),
      )}
    </>
  );
}

interface StepperProps {
  readonly position: Moment;
  /** The choices that led to `position`. */
  readonly choices: readonly number[];
  readonly onChoose: (choices: readonly number[]) => void;
}

export function Stepper({ position, choices, onChoose }: StepperProps): JSX.Element {
  const { path, linear, persistent, equalities, offers, made } = position;
  const [pointed, point] = useState<number>();
  const offer = pointed === undefined ? undefined : offers.items.at(pointed);
  const isOver = offers.items.length === 0;
  // These stay focusable when they can do nothing, so that the keyboard does not lose its place.
  const button = (text: string, isIdle: boolean, next: readonly number[]): JSX.Element => (
    <button type="button" aria-disabled={isIdle} onClick={() => isIdle || onChoose(next)}>
      {text}
    </button>
  );
  return (
    <div class="results stepper">
      <div class="heading">
        {button("Restart", path.length === 0, [])}
        {button("Undo", path.length === 0, choices.slice(0, -1))}
        {button("Fire the first", isOver, [...choices, 0])}
        {button(`Fire ${LEAP}`, isOver, [...choices, ...Array(LEAP).fill(0)])}
        <span class={isOver ? "status quiescent" : "status"} role="status">
          {isOver ? "Quiescent after" : "After"} {counted(path.length, "step")}
        </span>
      </div>
      {path.length > 0 && (
        <p class="trail">
          {[...(path.length > RULES_RECALLED ? ["…"] : []), ...path.slice(-RULES_RECALLED)].join(" › ")}
        </p>
      )}
      <div class="panel overview">
        <section class="card offers" aria-label="Enabled firings">
          <div class="bar">
            <h2>Enabled firings</h2>
            <span class="legend">{isOver ? "No rule can change the state." : "Choose one."}</span>
          </div>
          <div class="scroll">
            {offers.items.map((one, at) => (
              <button
                key={at}
                type="button"
                class="offer"
                onClick={() => onChoose([...choices, at])}
                onMouseEnter={() => point(at)}
                onMouseLeave={() => point(undefined)}
                onFocus={() => point(at)}
                onBlur={() => point(undefined)}
              >
                <Effects offer={one} />
              </button>
            ))}
            {offers.more && <Partial>Only the first {counted(offers.items.length, "firing")}.</Partial>}
          </div>
        </section>
        <section class="card state">
          <div class="bar">
            <h2>State</h2>
            <span class="legend">
              <span class="made">just made</span>
              <span class="consumed">would be consumed</span>
            </span>
          </div>
          <div class="scroll">
            <Facts title="Linear facts" facts={linear} made={made} offer={offer} />
            <Facts title="Persistent facts" facts={persistent} made={made} offer={offer} />
            {equalities.items.length > 0 && <Facts title="Equalities" facts={equalities} made={[]} offer={offer} />}
          </div>
        </section>
      </div>
    </div>
  );
}
