import { llaIn } from "../support/run.ts";

const SORTS = `sort mode = train | bus | via(string, mode). sort pair = pair(int, string) | none.
  sort exp = num(int) | var(string) | add(exp, exp) | hole. sort any = bare_string(string) | other.`;

export interface Reading {
  readonly status: number;
  /** Sorted. */
  readonly rows?: (string | number)[][];
  /** The first line of each message, without the file's name. */
  readonly said: string[];
}

/** Reads the predicate `p` from a file. */
export async function read(sorts: string, file: string, text: string, ...options: string[]): Promise<Reading> {
  const files = { "a.lla": `${SORTS} pred !p${sorts && `(${sorts})`}. input p.`, [file]: text };
  const { status, stdout, stderr } = await llaIn(files, "run", "./a.lla", "--facts", "./", "--json", ...options);
  const said = stderr.split("\n").flatMap((line) => (/^\S/.test(line) ? [line.replace(`${file}:`, "")] : []));
  return { status, rows: stdout === "" ? undefined : JSON.parse(stdout).facts.p, said };
}
