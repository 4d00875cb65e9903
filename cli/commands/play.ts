import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { refuse } from "../../engine/core/diagnostics.ts";
import { documentOf } from "../../pages/document.ts";
import { playDataOf } from "../../pages/examples.ts";
import { errorCode, makeFolder, writeAtomically } from "../disk.ts";
import { examples } from "../options.ts";
import { Exit, type ExitStatus, type Terminal } from "../terminal.ts";

const LOOPBACK = "127.0.0.1";
/** A browser keeps edits for each port, so the usual one should stay the same. */
const USUAL_PORT = 4110;

interface PlayOptions {
  readonly port?: number;
  readonly out?: string;
}

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("Give a port from 0 to 65535.");
  return Number(text);
}

export function declare(command: Command): void {
  command
    .option("--port <N>", `the port; 0 takes any free one (default: ${USUAL_PORT}, if it is free)`, portNumber)
    .addOption(
      new Option("--out <DIR>", "write DIR/index.html for any static host, and serve nothing").conflicts("port"),
    );
  examples(command, ["lla play", "lla play --port 8000", "lla play --out site"]);
}

/** The playground is one page, held in memory: no request leads to the disk. */
function serving(page: string): RequestListener {
  return ({ method, url = "" }, response) => {
    const answer = (status: number, type: string, body: string): void => {
      const headers = { "Content-Type": `${type}; charset=utf-8`, "X-Content-Type-Options": "nosniff" };
      response.writeHead(status, { ...headers, "Cache-Control": "no-cache", Allow: "GET, HEAD" }).end(body);
    };
    if (method !== "GET" && method !== "HEAD") answer(405, "text/plain", "Method not allowed\n");
    else if (["/", "/index.html"].includes(url.split("?")[0])) answer(200, "text/html", page);
    else answer(404, "text/plain", "Not found\n");
  };
}

async function serve(page: string, port: number | undefined, terminal: Terminal): Promise<void> {
  const server = createServer(serving(page));
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), "listening");
  } catch (error) {
    if (port === undefined) return serve(page, 0, terminal);
    const cause = errorCode(error) === "EADDRINUSE" ? "it is in use" : errorCode(error);
    refuse(`cannot listen on port ${port}: ${cause}`, undefined, "--port 0 takes any free one.");
  }
  const stopListening = terminal.onInterrupt(() => server.close().closeAllConnections());
  terminal.tell(`The playground is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ until Ctrl-C.`);
  await once(server, "close");
  stopListening();
}

export async function perform(_: string[], { port, out }: PlayOptions, terminal: Terminal): Promise<ExitStatus> {
  const made = await (await import("#pages")).bundles();
  const page = documentOf("lla playground", "play", playDataOf(made.examples), made);
  if (out === undefined) await serve(page, port, terminal);
  else {
    makeFolder(out);
    writeAtomically(join(out, "index.html"), [page]);
    terminal.tell(`Wrote ${join(out, "index.html")}`);
  }
  return Exit.done;
}
