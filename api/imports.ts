/** Finds and parses a spec's files, each once. */

import type { Files } from "../engine/core/diagnostics.ts";
import { InputError, type Source } from "../engine/core/diagnostics.ts";
import type { Report } from "../engine/core/report.ts";
import { parseSpec } from "../engine/syntax/parse.ts";
import type { Declaration, Name } from "../engine/syntax/tree.ts";
import { TRANSLATORS, type Translation } from "./translators.ts";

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

/** A file's declarations with those it imports, and likewise its base's if it is an approximation. */
export interface Layer {
  readonly source: Source;
  readonly declarations: readonly Declaration[];
  /** Of those among its files that are in another language. */
  readonly translations: readonly Translation[];
  readonly base?: Layer;
  /** The files of this layer and of those below it. */
  readonly files: ReadonlySet<string>;
}

export class Importer {
  private readonly files: Files;
  private readonly report: Report;
  /** The files being read, outermost first. */
  private readonly open: Source[] = [];

  /** Until a translated file takes it. */
  call?: Source;

  constructor(files: Files, report: Report, call?: Source) {
    this.call = call;
    this.files = files;
    this.report = report;
  }

  /** Each import is replaced by its file's declarations, unless this layer or one below already has them. */
  gather(source: Source): Layer {
    const own = new Set<string>();
    const found: { readonly file: string; readonly declaration: Declaration }[] = [];
    const translations: Translation[] = [];
    let base: Layer | undefined;
    const approximate = (path: Name): void => {
      const named = this.find(path);
      if (!named) return;
      base ??= this.gather(named);
      if (this.identify(named) === this.identify(base.source)) return;
      this.report.error(
        `this spec already approximates ${base.source.file}`,
        path.at,
        "An approximation has one base.",
      );
    };
    const visit = (current: Source): void => {
      const file = this.identify(current);
      if (own.has(file) || base?.files.has(file)) return;
      own.add(file);
      this.open.push(current);
      for (const declaration of this.parse(current, translations)) {
        if (declaration.kind === "approximate") approximate(declaration.path);
        const imported = declaration.kind === "import" && this.find(declaration.path);
        if (imported) visit(imported);
        found.push({ file, declaration });
      }
      this.open.pop();
    };
    visit(source);
    const declarations = found.filter(({ file }) => !base?.files.has(file)).map(({ declaration }) => declaration);
    return { source, declarations, translations, base, files: new Set([...own, ...(base?.files ?? [])]) };
  }

  private identify({ file }: Source): string {
    return this.files.identify?.(file) ?? beside("", file);
  }

  readBeside({ text, at }: Name): Source | undefined {
    return this.files.read(beside(at.source.file, text));
  }

  private parse(source: Source, translations: Translation[]): readonly Declaration[] {
    try {
      const translate = TRANSLATORS.get(source.file.slice(source.file.lastIndexOf(".")));
      if (!translate) return parseSpec(source).declarations;
      const translation = translate(source, { imported: this.open.length > 1, call: this.call });
      this.call = undefined;
      translations.push(translation);
      return translation.declarations;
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
