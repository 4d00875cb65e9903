/** Small pieces that several views use. */
import type { ComponentChildren, JSX, TargetedInputEvent, TargetedKeyboardEvent } from "preact";
import { counted, withCommas } from "../../engine/support/wording.ts";
import type { Page } from "../../pages/page.ts";

/** Shipped files go by their place in the package. */
export function shortPath(path: string): string {
  return path.replaceAll("<lla>/", "");
}

export function statusOf({ status, steps }: Page): string {
  const word = { quiescent: "Quiescent", saturated: "Saturated", limit: "Cut off" }[status];
  return `${word} after ${counted(steps, "step")}`;
}

/** Says that a view holds only part of a result. */
export function Partial({ children }: { children: ComponentChildren }): JSX.Element {
  return <p class="partial">{children}</p>;
}

export function Count({ of }: { of: number }): JSX.Element {
  return <span class="count">{withCommas(of)}</span>;
}

interface ChoiceProps<Value> {
  readonly label: string;
  readonly options: readonly (readonly [value: Value, text: string])[];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

export function Select<Value>({ label, options, value, onChange }: ChoiceProps<Value>): JSX.Element {
  return (
    <select
      aria-label={label}
      value={options.findIndex(([option]) => option === value)}
      onChange={({ currentTarget }) => onChange(options[currentTarget.selectedIndex][0])}
    >
      {options.map(([, text], at) => (
        <option key={at} value={at}>
          {text}
        </option>
      ))}
    </select>
  );
}

const TAB_KEYS = new Map([
  ["ArrowLeft", -1],
  ["ArrowRight", 1],
]);

export function Tabs<Value>({ label, options, value, onChange }: ChoiceProps<Value>): JSX.Element {
  function move({ key, currentTarget }: TargetedKeyboardEvent<HTMLElement>): void {
    const by = TAB_KEYS.get(key);
    if (!by) return;
    const next = (options.findIndex(([option]) => option === value) + by + options.length) % options.length;
    onChange(options[next][0]);
    currentTarget.querySelectorAll("button")[next].focus();
  }
  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={move}>
      {options.map(([option, text]) => (
        <button
          key={text}
          type="button"
          role="tab"
          aria-selected={option === value}
          tabIndex={option === value ? 0 : -1}
          onClick={() => onChange(option)}
        >
          {text}
        </button>
      ))}
    </div>
  );
}

interface SearchProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export function SearchBox({ label, value, onChange }: SearchProps): JSX.Element {
  const change = ({ currentTarget }: TargetedInputEvent<HTMLInputElement>): void => onChange(currentTarget.value);
  return <input type="search" aria-label={label} placeholder={label} value={value} onInput={change} />;
}
