/** The playground's menus and settings. */

import type { JSX, TargetedEvent } from "preact";
import { useState } from "preact/hooks";
import { grouped } from "../../engine/support/groups.ts";
import { Select } from "../views/widgets.tsx";
import type { Param } from "../worker/protocol.ts";
import { exampleOf, linkTo, opening, type Session, withEntry } from "./session.ts";
import { EXAMPLES, menuEntryOf } from "./shelf.ts";

interface ControlProps {
  readonly session: Session;
  readonly change: (changes: Partial<Session>) => void;
}

export function Menus({ session, change }: ControlProps): JSX.Element {
  const { analyses } = exampleOf(session);
  const groups = [...grouped(EXAMPLES, (example) => menuEntryOf(example)[0])];
  const open = ({ currentTarget }: TargetedEvent<HTMLSelectElement>): void =>
    change(opening(exampleOf({ example: currentTarget.value })));
  return (
    <>
      <span class="field">
        Example
        <select aria-label="Example" value={session.example} onChange={open}>
          {groups.map(([group, examples]) => (
            <optgroup key={group} label={group}>
              {examples.map((example) => (
                <option key={example.path} value={example.path}>
                  {menuEntryOf(example)[1]}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
      </span>
      {analyses.length > 0 && (
        <span class="field">
          Analysis
          <Select
            label="Analysis"
            options={analyses.map((path) => [path, path.replace(/^.*\/|\.lla$/g, "")])}
            value={session.analysis}
            onChange={(analysis) => change({ analysis, mode: "Analyze" })}
          />
        </span>
      )}
    </>
  );
}

interface FieldProps {
  readonly name: string;
  readonly value: string;
  readonly isNumber: boolean;
  /** Told of what is typed, which stays in the field until the focus leaves, whether or not it is taken up. */
  readonly onType: (text: string) => void;
}

function Field({ name, value, isNumber, onType }: FieldProps): JSX.Element {
  const [draft, setDraft] = useState<string>();
  function type({ currentTarget }: TargetedEvent<HTMLInputElement>): void {
    setDraft(currentTarget.value);
    onType(currentTarget.value);
  }
  const shared = { value: draft ?? value, onInput: type, onBlur: () => setDraft(undefined) };
  return (
    <label class="field">
      {name} <input {...(isNumber ? { type: "number" } : { type: "text" })} {...shared} />
    </label>
  );
}

export function ParamFields({ session, change, params }: ControlProps & { params: readonly Param[] }): JSX.Element {
  const set = (name: string, text: string): void =>
    change({ params: withEntry(session.params, name, text.trim() === "" ? undefined : text) });
  return (
    <>
      {params.map(({ name, value }) => (
        <Field
          key={name}
          name={name}
          value={new Map(session.params).get(name) ?? value}
          isNumber={/^-?\d+$/.test(value)}
          onType={(text) => set(name, text)}
        />
      ))}
    </>
  );
}

export function LimitFields({ session, change }: ControlProps): JSX.Element {
  const field = (key: "maxSteps" | "seconds", label: string): JSX.Element => (
    <Field
      name={label}
      value={String(session[key])}
      isNumber
      onType={(text) => Number(text) >= 1 && change({ [key]: Math.floor(Number(text)) })}
    />
  );
  return (
    <span class="field limits">
      {field("maxSteps", "max steps")} {field("seconds", "seconds")}
    </span>
  );
}

export function CopyLink({ session }: Pick<ControlProps, "session">): JSX.Element {
  const [copied, setCopied] = useState<readonly [Session, string]>();
  async function copy(): Promise<void> {
    history.replaceState(null, "", linkTo(session));
    try {
      await navigator.clipboard.writeText(linkTo(session));
      setCopied([session, "Link copied"]);
    } catch {
      setCopied([session, "Copy it from the address bar"]);
    }
  }
  return (
    <button type="button" aria-live="polite" onClick={copy}>
      {copied?.[0] === session ? copied[1] : "Copy link"}
    </button>
  );
}
