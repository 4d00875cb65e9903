import { resolve } from "node:path";
import type { Command } from "commander";
import { SHIPPED } from "../../api/files.ts";
import { type Files, InputError, refuse } from "../../engine/core/diagnostics.ts";
import { diskFiles } from "../disk.ts";
import { examples, type LimitOptions, limitOptions, optionOf } from "../options.ts";
import { Exit, type ExitStatus, print, type Terminal, tellAll } from "../terminal.ts";
import { findSpecs } from "../testing/find.ts";
import { type Trial, trial } from "../testing/trial.ts";
import { Watcher } from "../testing/watcher.ts";

interface Options extends LimitOptions {
  readonly watch?: boolean;
}

const DEFAULT_SECONDS = 10;

/** The first verdict here that any spec gets decides the exit status. */
const STATUSES = new Map<Trial["verdict"], ExitStatus>([
  ["broken", Exit.badInput],
  ["failed", Exit.failed],
  ["unfinished", Exit.limit],
]);

export function declare(command: Command): void {
  command
    .argument("[DIR...]", "folders to search for .lla files, or such files (default: this folder)")
    .option("--watch", "run again whenever a file is saved, until Ctrl-C");
  limitOptions(command);
  optionOf(command, "--timeout").description = `stop each spec after S seconds (default: ${DEFAULT_SECONDS})`;
  command.addHelpText("after", "\nNAME.lla is run on a program called NAME, and on input files, that lie beside it.");
  examples(command, ["lla test tiny", "lla test tiny --watch"]);
}

function summary(trials: readonly Trial[]): string {
  const counts = ["passed", "failed", "unfinished", "broken", "checked"].flatMap((verdict) => {
    const count = trials.filter((one) => one.verdict === verdict).length;
    return count > 0 || verdict === "passed" ? `${count} ${verdict === "checked" ? "without expects" : verdict}` : [];
  });
  return counts.join(", ");
}

async function testAll(paths: string[], options: Options, terminal: Terminal, watcher?: Watcher): Promise<ExitStatus> {
  const { specs, folders } = findSpecs(paths);
  for (const folder of folders) watcher?.addFolder(folder);
  if (specs.length === 0) refuse(`there is no .lla file in ${paths.join(", ")}`, undefined, "lla new NAME makes some.");

  const disk = diskFiles(terminal);
  const limits = { timeout: DEFAULT_SECONDS, ...options };
  const trials: Trial[] = [];
  const included = new Set<string>();
  const broken = new Map<string, Trial>();
  function show(path: string, result: Trial): void {
    trials.push(result);
    print(terminal, [`${result.verdict.padEnd(10)} ${path} (${result.detail})`]);
    for (const message of result.messages) terminal.tell(message);
  }

  let interrupted = false;
  const stopListening = terminal.onInterrupt(() => {
    interrupted = true;
  });
  for (const path of specs) {
    const read = new Set<string>();
    const files: Files = {
      ...disk,
      read(file) {
        if (!file.startsWith(SHIPPED)) watcher?.addFile(file);
        read.add(resolve(file));
        return disk.read(file);
      },
    };
    const result = await trial(path, files, limits, terminal);
    if (result.verdict === "broken") broken.set(path, result);
    else {
      show(path, result);
      for (const file of read) included.add(file);
    }
    // Ctrl-C in the midst of work is heard by that work alone.
    interrupted ||= result.limit === "interrupt";
    if (interrupted) break;
  }
  stopListening();
  if (interrupted) watcher?.close();

  // A file may make sense only as a part of another, which has then vouched for it.
  for (const [path, result] of broken) if (!included.has(resolve(path))) show(path, result);
  print(terminal, [summary(trials) + (interrupted ? ", and then interrupted" : "")]);
  const worst = [...STATUSES].find(([verdict]) => trials.some((one) => one.verdict === verdict));
  return worst?.[1] ?? (interrupted ? Exit.limit : Exit.done);
}

async function keepTesting(paths: string[], options: Options, terminal: Terminal): Promise<ExitStatus> {
  // A wrong path is refused at once: there would be nothing to watch.
  findSpecs(paths);
  const watcher = new Watcher();
  const stopListening = terminal.onInterrupt(() => watcher.close());
  try {
    do {
      try {
        await testAll(paths, options, terminal, watcher);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        tellAll(terminal, error.diagnostics);
      }
      terminal.tell("Watching for changes. Ctrl-C stops.\n");
    } while (await watcher.nextChange());
    return Exit.done;
  } finally {
    stopListening();
    watcher.close();
  }
}

export function perform(operands: string[], options: Options, terminal: Terminal): Promise<ExitStatus> {
  return (options.watch ? keepTesting : testAll)(operands.length > 0 ? operands : ["."], options, terminal);
}
