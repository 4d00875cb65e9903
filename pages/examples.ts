/** The playground's menu: each shipped example, with the spec that runs it and the analyses that fit it. */

import { shippedTexts } from "#shipped";
import { languageOf } from "../api/catalogue.ts";
import { extensionOf, SHIPPED, shippedSpec } from "../api/files.ts";
import { FRONTENDS } from "../api/frontends.ts";
import { beside } from "../api/imports.ts";
import { TRANSLATORS } from "../api/translators.ts";
import { reachable } from "../engine/support/graphs.ts";
import type { NamedTexts } from "./project.ts";

export interface Example {
  /** The path of the file that it is known by. */
  readonly path: string;
  readonly spec: string;
  readonly analyses: readonly string[];
  readonly program?: string;
  /** For a Skel file, the path under which the playground keeps the call to start from. */
  readonly call?: string;
}

export interface PlayData {
  readonly examples: readonly Example[];
  /** The shipped specs and examples. */
  readonly files: NamedTexts;
}

/** Follows the lines that name other files, since checking every shipped spec would take seconds. */
class Shelf {
  constructor(readonly texts: ReadonlyMap<string, string>) {}

  specsUnder(folder: string): string[] {
    return [...this.texts.keys()].filter((path) => path.startsWith(SHIPPED + folder) && path.endsWith(".lla"));
  }

  named(path: string, line: RegExp): string[] {
    return [...(this.texts.get(path) ?? "").matchAll(line)].flatMap(([, name]) => {
      const relative = beside(path, name);
      return this.texts.has(relative) ? relative : (shippedSpec(name) ?? []);
    });
  }

  semantics(path: string): string {
    const [base] = this.named(path, /^approximate "(.*?)"/gm);
    return base ? this.semantics(base) : path;
  }

  reads(path: string, extension: string): boolean {
    const files = reachable([path], (file) => this.named(file, /^(?:approximate|import) "(.*?)"/gm));
    const lines = [...files].flatMap((file) => this.texts.get(file)?.match(/^(?:grammar |""").*/gm) ?? []);
    return lines.some((line) => line.includes(`"${extension}"`));
  }

  analysesOf(spec: string, among: string): string[] {
    return this.specsUnder(among).filter((path) => path !== spec && this.semantics(path) === spec);
  }

  /** Specs in the example's own folder come first, then those of the folder's language, then the extension's. */
  ofProgram(program: string): Example[] {
    const extension = extensionOf(program);
    const folder = program.slice(SHIPPED.length, program.lastIndexOf("/") + 1);
    const reads = (path: string): boolean =>
      this.reads(path, extension) ||
      FRONTENDS.some((entry) => entry.extensions.includes(extension) && path.includes(`/${entry.language}/`));
    const languages = [folder.split("/")[1], languageOf(program)?.name];
    for (const folders of [[folder], ...languages.map((name) => [`ssos/${name}/`, `analyses/${name}/`])]) {
      const fitting = folders.flatMap((under) => this.specsUnder(under)).filter(reads);
      const analyses = fitting.filter((path) => this.semantics(path) !== path);
      const spec = fitting.find((path) => path.endsWith("/interpreter.lla")) ?? analyses[0] ?? fitting[0];
      if (spec) return [{ path: program, spec: this.semantics(spec), analyses, program }];
    }
    return [];
  }
}

export function playDataOf(exampleFiles: NamedTexts): PlayData {
  const files = [...shippedTexts, ...exampleFiles].map(([path, text]) => [SHIPPED + path, text] as const);
  const shelf = new Shelf(new Map(files));
  const examples = exampleFiles.flatMap(([name]): Example[] => {
    const path = SHIPPED + name;
    if (TRANSLATORS.has(extensionOf(path))) return [{ path, spec: path, analyses: [], call: `${path} call` }];
    if (extensionOf(path) !== ".lla") return shelf.ofProgram(path);
    const spec = shelf.semantics(path);
    return [{ path, spec, analyses: spec === path ? shelf.analysesOf(path, "examples/") : [path] }];
  });
  // Some shipped analyses need no program, since their semantics has its own initial state.
  const offered = new Set(examples.flatMap(({ analyses }) => analyses));
  const others = shelf.specsUnder("analyses/").filter((path) => !offered.has(path));
  const alone = Array.from(new Set(others.map((path) => shelf.semantics(path))), (spec) => ({
    path: spec,
    spec,
    analyses: shelf.analysesOf(spec, "analyses/"),
  }));
  // A Skel example names a call to try in a comment.
  const calls = examples.flatMap(
    ({ path, call }): NamedTexts =>
      call ? [[call, /--call "(.*?)"/.exec(shelf.texts.get(path) ?? "")?.[1] ?? ""]] : [],
  );
  return { examples: [...examples, ...alone], files: [...files, ...calls] };
}
