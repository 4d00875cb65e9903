/** All that a user has chosen and typed. It is kept in the address, and in the browser for the next visit. */
import lz from "lz-string";
import { useEffect, useState } from "preact/hooks";
import type { Example } from "../../pages/examples.ts";
import type { NamedTexts, Project } from "../../pages/project.ts";
import { EXAMPLES, FIRST, ORIGINALS } from "./shelf.ts";

export const ACTIVITIES = ["Run", "Step", "Analyze"] as const;
export type Activity = (typeof ACTIVITIES)[number];

export interface Session {
  readonly example: string;
  readonly analysis?: string;
  readonly mode: Activity;
  /** The files that differ from their originals. */
  readonly edits: NamedTexts;
  readonly params: NamedTexts;
  readonly maxSteps: number;
  readonly seconds: number;
}

const STORAGE_KEY = "lla playground";
const MEGABYTES = 512;

export function opening({ path, analyses }: Example): Pick<Session, "example" | "analysis" | "mode" | "params"> {
  const analysis = analyses.find((one) => /\/(kcfa|intervals)\.lla$/.test(one)) ?? analyses.at(0);
  return { example: path, analysis, mode: analysis ? "Analyze" : "Run", params: [] };
}

const FRESH: Session = { ...opening(FIRST), edits: [], maxSteps: 1_000_000, seconds: 10 };

export function exampleOf({ example }: Pick<Session, "example">): Example {
  return EXAMPLES.find(({ path }) => path === example) ?? FIRST;
}

export function editedText({ edits }: Session, path: string): string {
  return edits.find(([edited]) => edited === path)?.[1] ?? ORIGINALS.get(path) ?? "";
}

/** Without a value, the entry is removed. */
export function withEntry(entries: NamedTexts, name: string, value: string | undefined): NamedTexts {
  const others = entries.filter(([other]) => other !== name);
  return value === undefined ? others : [...others, [name, value]];
}

export function projectOf(session: Session, spec: string): Project {
  const { program, call } = exampleOf(session);
  const unshipped = [...ORIGINALS].filter(([path]) => !/^<lla>\/(ssos|analyses)\//.test(path));
  const isLeftBlank =
    program !== undefined && ORIGINALS.get(program) === "" && editedText(session, program).trim() === "";
  return {
    spec,
    program: isLeftBlank ? undefined : program,
    call: call === undefined ? undefined : { file: call, text: editedText(session, call) },
    files: [...new Map([...unshipped, ...session.edits])],
    params: session.params,
    options: { maxSteps: session.maxSteps, timeoutSeconds: session.seconds, maxMemoryMegabytes: MEGABYTES },
  };
}

const isPair = (pair: unknown): boolean =>
  Array.isArray(pair) && pair.length === 2 && pair.every((text) => typeof text === "string");

/** A link may have been cut short or mangled, so nothing in it is taken on trust. */
function decode(code: string | null): Session | undefined {
  try {
    const { example, analysis, mode, edits, params, maxSteps, seconds } = JSON.parse(
      lz.decompressFromEncodedURIComponent(code ?? ""),
    );
    const isSound =
      [...edits, ...params].every(isPair) && [maxSteps, seconds].every((n) => Number.isFinite(n) && n > 0);
    if (!isSound || !ACTIVITIES.includes(mode)) return undefined;
    const known = exampleOf({ example });
    const chosen = known.analyses.includes(analysis) ? { analysis, mode } : { mode: mode === "Step" ? mode : "Run" };
    return { ...opening(known), ...chosen, edits, params, maxSteps, seconds };
  } catch {
    return undefined;
  }
}

const encode = (session: Session): string => lz.compressToEncodedURIComponent(JSON.stringify(session));

export function linkTo(session: Session): string {
  return new URL(`#${encode(session)}`, location.href).href;
}

/** A browser may forbid storage, have none left, or limit changes of address. One of the two places is enough. */
function ifAllowed<Value>(act: () => Value): Value | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}

interface Kept {
  readonly session: Session;
  /** The address held something that is no session. */
  readonly isLinkBroken: boolean;
}

function restore(): Kept {
  const linked = decode(location.hash.slice(1));
  const session = linked ?? ifAllowed(() => decode(localStorage.getItem(STORAGE_KEY))) ?? FRESH;
  return { session, isLinkBroken: location.hash.length > 1 && !linked };
}

export function useSession(): Kept & { readonly change: (changes: Partial<Session>) => void } {
  const [kept, setKept] = useState(restore);
  useEffect(() => {
    const follow = (): void => setKept(restore());
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);
  const change = (changes: Partial<Session>): void =>
    setKept((earlier) => {
      const session = { ...earlier.session, ...changes };
      const code = encode(session);
      ifAllowed(() => localStorage.setItem(STORAGE_KEY, code));
      ifAllowed(() => history.replaceState(null, "", `#${code}`));
      return { session, isLinkBroken: false };
    });
  return { ...kept, change };
}
