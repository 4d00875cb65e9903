/** From a command line to an exit status. */
import { Command, CommanderError } from "commander";
import { InputError } from "../engine/core/diagnostics.ts";
import manifest from "../package.json" with { type: "json" };
import { withinLimits } from "./bounds.ts";
import { COMMANDS } from "./commands.ts";
import { examples } from "./options.ts";
import { Exit, type ExitStatus, type Terminal, tellAll } from "./terminal.ts";

function root(terminal: Terminal): Command {
  const lla = new Command("lla")
    .description("Run a language from its linear-logic rules, and derive sound static analyses from the same rules.")
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ writeOut: (text) => terminal.write(text), writeErr: (text) => terminal.tell(text.trimEnd()) })
    .configureHelp({ subcommandTerm: (command) => command.name() });
  return examples(lla, [
    "lla run program.lam                     run a program on its shipped interpreter",
    "lla analyze 0cfa program.lam            see which functions reach each variable and call",
    "lla run closure.lla --facts data        run rules of your own on data/NAME.facts",
    "lla help run                            see a command's options",
  ]).addHelpText("after", "\nExit status: 0 done, 1 an expect or a verification failed, 2 bad input, 3 a limit.");
}

export async function dispatch(args: readonly string[], terminal: Terminal): Promise<ExitStatus> {
  const lla = root(terminal);
  const called = args[0] === "help" ? args[1] : args[0];
  let status: ExitStatus = Exit.done;
  for (const [name, summary, load] of COMMANDS) {
    const command = lla.command(name).summary(summary);
    if (name !== called) continue;
    const { declare, perform, NO_RESULTS } = await load();
    command.description(`${summary[0].toUpperCase()}${summary.slice(1)}.`);
    declare(command.showHelpAfterError(`See lla ${name} --help.`));
    command.action(async () => {
      status = await withinLimits(terminal, command.opts(), NO_RESULTS, (bound) =>
        perform(command.args, command.opts(), bound),
      );
    });
  }
  try {
    await lla.showHelpAfterError("See lla --help.").parseAsync(args, { from: "user" });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.done : Exit.badInput;
    if (!(error instanceof InputError)) throw error;
    tellAll(terminal, error.diagnostics);
    return Exit.badInput;
  }
}
