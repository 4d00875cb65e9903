/** The groups of options that several commands share, and the checking of their values. */

import { type Command, InvalidArgumentError, type Option } from "commander";
import type { FactsOptions } from "../api/job.ts";
import type { RunOptions } from "../engine/evaluation/run.ts";
import { defaultMaxMemory } from "./process-memory.ts";

/** The text of each param's value, by its name. */
export type Params = ReadonlyMap<string, string>;

export interface ParamOptions {
  readonly set?: Params;
}

export interface LimitOptions {
  readonly seed?: number;
  readonly maxSteps?: number;
  readonly timeout?: number;
  readonly maxMemory?: number;
}

/** Of a command that runs a job. */
export interface JobOptions extends ParamOptions, FactsOptions, LimitOptions {
  readonly call?: string;
  readonly json?: boolean;
}

export function wholeNumber(text: string): number {
  const value = /^\d[\d_]*(e\d+)?$/.test(text) ? Number(text.replaceAll("_", "")) : Number.NaN;
  if (!Number.isSafeInteger(value)) throw new InvalidArgumentError("Give a whole number, from 0 to 2^53 - 1.");
  return value;
}

function integer(text: string): number {
  return text.startsWith("-") ? -wholeNumber(text.slice(1)) : wholeNumber(text);
}

function positiveNumber(text: string): number {
  const value = Number(text);
  if (!Number.isFinite(value) || value <= 0) throw new InvalidArgumentError("Give a number above 0, without a unit.");
  return value;
}

export function assignment(text: string, earlier: Params = new Map()): Params {
  const match = /^\s*([^=\s]+)\s*=\s*(\S.*)$/s.exec(text);
  if (!match) throw new InvalidArgumentError("Write NAME=VALUE, such as k=2.");
  return new Map(earlier).set(match[1], match[2]);
}

function delimiter(text: string): string {
  if (text === "tab" || text === "\\t") return "\t";
  if (!/^[^"\r\n]$/.test(text)) throw new InvalidArgumentError("Give one character, such as ';', or the word tab.");
  return text;
}

export function paramOptions(command: Command): Command {
  return command.option("--set <NAME=VALUE>", "override a param; may be repeated", assignment);
}

export function jobOptions(command: Command): Command {
  return paramOptions(command.optionsGroup("Input:"))
    .option("--call <CALL>", 'call a function of a Skel file, as in "add (S Z) Z"')
    .option("--facts <DIR>", "read each input from DIR/NAME.facts, NAME.csv or NAME.tsv")
    .option("--header", "each .csv and .tsv file starts with a row of column names")
    .option("--no-header", "every row of a .csv or .tsv file is a fact")
    .option("--delimiter <CHAR>", "what separates the cells of a .csv file", delimiter)
    .option("--verbatim", "quotes and spaces are part of the cells, as Soufflé writes them")
    .option("--no-verbatim", "quotes enclose a cell of a .csv file, and spaces around it are dropped")
    .optionsGroup("Options:");
}

export function limitOptions(command: Command): Command {
  return command
    .optionsGroup("Scheduling and limits:")
    .option("--seed <N>", "choose among firings at random, repeatably", integer)
    .option("--max-steps <N>", "stop after N firings", wholeNumber)
    .option("--timeout <S>", "stop after S seconds", positiveNumber)
    .option("--max-memory <MB>", "stop at MB megabytes (default: half the machine's, 2048 at most)", positiveNumber)
    .optionsGroup("Options:");
}

/** One of a group's options, for a command in which it means something else. */
export function optionOf(command: Command, flag: string): Option {
  const option = command.options.find(({ long }) => long === flag);
  if (!option) throw new Error(`${command.name()} has no ${flag}`);
  return option;
}

export function runOptionsOf({ seed, maxSteps, timeout, maxMemory }: LimitOptions): RunOptions {
  return { seed, maxSteps, timeoutSeconds: timeout, maxMemoryMegabytes: maxMemory ?? defaultMaxMemory() };
}

export function examples(command: Command, lines: readonly string[]): Command {
  return command.addHelpText("after", `\nExamples:\n${lines.map((line) => `  ${line}`).join("\n")}`);
}
