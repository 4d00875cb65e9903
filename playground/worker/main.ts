/** The engine's side of the protocol. */
import { InputError } from "../../engine/core/diagnostics.ts";
import { asLimit, cutoffText } from "../../engine/support/limits.ts";
import type { Calls, Reply, Request } from "./protocol.ts";
import { Runner } from "./runner.ts";
import { step } from "./stepper.ts";
import { survey } from "./survey.ts";

const reply = (message: Reply): void => postMessage(message);
const runner = new Runner((text) => reply({ kind: "progress", text }));
const calls: Calls = {
  survey: (projects) => Promise.all(projects.map(survey)),
  run: (project) => runner.run(project),
  explain: (project, question, bounds) => runner.explain(project, question, bounds),
  step,
};

function refusalOf(error: unknown): string {
  const reached = asLimit(error);
  if (reached) return cutoffText(reached);
  return error instanceof InputError ? error.message : `internal error: ${error}`;
}

addEventListener("message", async ({ data }: MessageEvent<Request>) => {
  if (data === "stop") return runner.stop();
  try {
    reply({ kind: "answer", value: await Reflect.apply(calls[data.call], calls, data.args) });
  } catch (error) {
    reply({ kind: "refusal", text: refusalOf(error) });
  }
});
