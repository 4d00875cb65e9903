/** Finds and parses a spec's files, each once. */

import type { Files, Source } from "../engine/core/diagnostics.ts";
import type { Report } from "../engine/core/report.ts";
import { parseSpec } from "../engine/syntax/parse.ts";
import type { Declaration, Name, SpecTree } from "../engine/syntax/tree.ts";
import type { Translation } from "../frontends/skel/translate.ts";
import { extensionOf } from "./files.ts";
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
  /** Of each `.lla` file that was reached. */
  readonly trees = new Map<string, SpecTree>();
  /** The file that each path in them means. */
  readonly links = new Map<Name, Source>();
  /** The files being read, outermost first. */
  private readonly open: Source[] = [];

  /** `call` is kept until a translated file takes it. */
  constructor(
    private readonly files: Files,
    private readonly report: Report,
    public call?: Source,
  ) {}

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
      const advice = "An approximation has one base.";
      this.report.error(`this spec already approximates ${base.source.file}`, path.at, advice);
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

  readBeside(path: Name, extension = ""): Source | undefined {
    return this.follow(path, beside(path.at.source.file, path.text + extension));
  }

  private follow(path: Name, file: string): Source | undefined {
    const source = this.files.read(file);
    if (source) this.links.set(path, source);
    return source;
  }

  private parse(source: Source, translations: Translation[]): readonly Declaration[] {
    const translate = TRANSLATORS.get(extensionOf(source.file));
    if (!translate) {
      const tree = parseSpec(source);
      this.trees.set(source.file, tree);
      this.report.add(tree.errors);
      // A run stops at the syntax errors, and does not look for what such a file imports.
      return tree.errors.length === 0 || this.report.symbols ? tree.declarations : [];
    }
    const translation = this.report.attempt(() =>
      translate(source, { imported: this.open.length > 1, call: this.call }),
    );
    if (!translation) return [];
    this.call = undefined;
    translations.push(translation);
    return translation.declarations;
  }

  private find(path: Name): Source | undefined {
    const shipped = this.files.shipped?.(path.text);
    const source = this.readBeside(path) ?? (shipped ? this.follow(path, shipped) : this.readBeside(path, ".lla"));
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
      const advice = "Import them from one file.";
      this.report.error(`imports are nested more than ${IMPORT_DEPTH_LIMIT} deep`, path.at, advice);
    } else return source;
    return undefined;
  }
}
