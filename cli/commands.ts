/** The commands. Each is loaded only when it is called, so that none slows the start of another. */
import type { Command, OptionValues } from "commander";
import type { ExitStatus, Terminal } from "./terminal.ts";

export interface CommandModule {
  /** Adds the operands, the options and the examples. */
  declare(command: Command): void;
  /** What its JSON has besides the limit, if that came before there was anything to show. */
  readonly NO_RESULTS?: object;
  perform(operands: string[], options: OptionValues, terminal: Terminal): Promise<ExitStatus>;
}

type Entry = readonly [name: string, summary: string, load: () => Promise<CommandModule>];

export const COMMANDS: readonly Entry[] = [
  ["run", "run a spec, or a program on its interpreter, to quiescence", () => import("./commands/run.ts")],
  ["analyze", "saturate an analysis, and show the results against the source", () => import("./commands/analyze.ts")],
  ["check", "report errors and warnings, without running", () => import("./commands/check.ts")],
  ["derive", "print the program that an approximation derives", () => import("./commands/derive.ts")],
  ["explain", "say why a fact holds or is missing, or why a run is stuck", () => import("./commands/explain.ts")],
  ["verify", "check that a result is saturated, supported and sound", () => import("./commands/verify.ts")],
  ["diff", "show what one saved state or analysis has and another lacks", () => import("./commands/diff.ts")],
  ["explore", "visit every schedule, and check the expects on each final state", () => import("./commands/explore.ts")],
  ["new", "start a language of your own, with an analysis and an example", () => import("./commands/new.ts")],
  ["test", "check the expects of every spec in a folder", () => import("./commands/test.ts")],
  ["play", "serve the playground on this machine", () => import("./commands/play.ts")],
  ["list", "list the shipped languages and analyses", () => import("./commands/list.ts")],
];
