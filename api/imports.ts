/** Finds and parses a spec's files, each once. */
import type { Report } from "../engine/check/report.ts";
import { InputError, type Source } from "../engine/diagnostics.ts";
import { parseSpec } from "../engine/syntax/parse.ts";
import type { Declaration, Name } from "../engine/syntax/tree.ts";
import type { Files } from "./spec.ts";
import { TRANSLATORS } from "./translators.ts";

/** Each level of imports takes some of the stack. */
const IMPORT_DEPTH_LIMIT = 500;

/** The path that `path` means when it is written in the file `from`. */
export function beside(from: string, path: string): string {
  const isAbsolute = /^(?:[/\\]|[A-Za-z]:[/\\])/.test(path);
  const joined = isAbsolute ? path : from.replace(/[^/\\]*$/, "") + path;
  const kept: string[] = [];
  for (const segment of joined.split(/[/\\]/).filter((part, index) => part !== "." && (part !== "" || index === 0))) {
    if (segment === ".." && !["..", "", undefined].includes(kept.at(-1))) kept.pop();
    else kept.push(segment);
  }
  return kept.join("/");
}

export class Importer {
  private readonly files: Files;
  private readonly report: Report;
  private readonly included = new Set<string>();
  /** The files being read, outermost first. */
  private readonly open: Source[] = [];

  constructor(files: Files, report: Report) {
    this.files = files;
    this.report = report;
  }

  /**
   * The file's declarations, each import replaced by those of its file, unless that was included before. `approximate`
   * is told of each base as it is met, and should include it, so that later imports leave the base's files out.
   */
  include(source: Source, approximate: (base: Source, path: Name) => void): Declaration[] {
    const into: Declaration[] = [];
    const visit = (file: Source): void => {
      this.included.add(this.identify(file));
      this.open.push(file);
      const declarations = this.parse(file);
      for (const declaration of declarations) {
        const base = declaration.kind === "approximate" && this.find(declaration.path);
        if (base) approximate(base, declaration.path);
      }
      for (const declaration of declarations) {
        const imported = declaration.kind === "import" && this.find(declaration.path);
        if (imported && !this.included.has(this.identify(imported))) visit(imported);
        into.push(declaration);
      }
      this.open.pop();
    };
    visit(source);
    return into;
  }

  identify({ file }: Source): string {
    return this.files.identify?.(file) ?? beside("", file);
  }

  readBeside({ text, at }: Name): Source | undefined {
    return this.files.read(beside(at.source.file, text));
  }

  private parse(source: Source): readonly Declaration[] {
    try {
      const translate = TRANSLATORS.get(source.file.slice(source.file.lastIndexOf(".")));
      return parseSpec(translate?.(source) ?? source).declarations;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.report.add(error.diagnostics);
      return [];
    }
  }

  private find(path: Name): Source | undefined {
    const shipped = this.files.shipped?.(path.text);
    const source =
      this.readBeside(path) ??
      (shipped === undefined ? this.readBeside({ ...path, text: `${path.text}.lla` }) : this.files.read(shipped));
    if (!source) {
      const message = `there is no file ${beside(path.at.source.file, path.text)}, and no shipped spec ${path.text}`;
      this.report.error(message, path.at, "A path is relative to this file. lla list shows the shipped specs.");
      return undefined;
    }
    const identity = this.identify(source);
    const start = this.open.findIndex((file) => this.identify(file) === identity);
    if (start >= 0) {
      const cycle = [...this.open.slice(start), source].map(({ file }) => file).join(" -> ");
      this.report.error(`import cycle: ${cycle}`, path.at, "Move what the files share into one that they all import.");
    } else if (this.open.length >= IMPORT_DEPTH_LIMIT) {
      this.report.error(
        `imports are nested more than ${IMPORT_DEPTH_LIMIT} deep`,
        path.at,
        "Import them from one file.",
      );
    } else return source;
    return undefined;
  }
}
