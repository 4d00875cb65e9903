/** Small pieces that several views use. */
import type { ComponentChildren, JSX, TargetedInputEvent, TargetedKeyboardEvent } from "preact";

/** Shipped files go by their place in the package. */
export function shortPath(path: string): string {
  return path.replaceAll("<lla>/", "");
}

/** Says that a view holds only part of a result. */
export function Partial({ children }: { children: ComponentChildren }): JSX.Element {
  return <p class="partial">{children}</p>;
}

export function Button({ onClick, children }: { onClick: () => void; children: ComponentChildren }): JSX.Element {
  return (
    <button type="button" onClick={onClick}>
      {children}
    </button>
  );
}

interface InputProps<Value> {
  readonly label: string;
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

interface ChoiceProps<Value> extends InputProps<Value> {
  readonly options: readonly (readonly [value: Value, text: string])[];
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

const TAB_KEYS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

export function Tabs<Value>({ label, options, value, onChange }: ChoiceProps<Value>): JSX.Element {
  function move({ key, currentTarget }: TargetedKeyboardEvent<HTMLElement>): void {
    const by = TAB_KEYS[key];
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

export function SearchBox({ label, value, onChange }: InputProps<string>): JSX.Element {
  const change = ({ currentTarget }: TargetedInputEvent<HTMLInputElement>): void => onChange(currentTarget.value);
  return <input type="search" aria-label={label} placeholder={label} value={value} onInput={change} />;
}
