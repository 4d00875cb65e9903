/** From a path to a Spec: imports, the checker, the passes, and the approximation if the file is one. */

import { approximate, checkNamesOnly } from "../approximations/derive/approximate.ts";
import { refuseDirectives } from "../approximations/derive/directives.ts";
import { weakenProofs } from "../approximations/soundness/weaken.ts";
import { check } from "../engine/check/check.ts";
import { checkSettingNames } from "../engine/check/definitions.ts";
import type { Surroundings } from "../engine/check/elaborate.ts";
import { warnOfEndlessRules, warnOfIdleRules } from "../engine/check/warnings.ts";
import { type Diagnostic, type Files, refuse } from "../engine/core/diagnostics.ts";
import type { Program } from "../engine/core/program.ts";
import { Report } from "../engine/core/report.ts";
import { SymbolTable } from "../engine/core/symbol-table.ts";
import { checkAbstraction } from "../engine/lattices/domains/named.ts";
import { desugar } from "../engine/start.ts";
import { Importer, type Layer } from "./imports.ts";
import { type LoadOptions, type Spec, semanticsOf } from "./spec.ts";

function checkPlain({ declarations, translations }: Layer, surroundings: Surroundings, report: Report): Program {
  refuseDirectives(declarations, report);
  const checked = check(declarations, surroundings, report);
  if (report.errorCount > 0) return checked;
  warnOfEndlessRules(checked, checked.rules, report);
  const completed = translations.reduce((program, translation) => translation.complete(program, report), checked);
  return desugar(completed);
}

/** A translation has rules for every function, and a spec gives every unspecified term, whichever a run will call. */
function isTranslated({ translations, base }: Layer): boolean {
  return translations.length > 0 || (base !== undefined && isTranslated(base));
}

/** Only the `expect`s of the topmost layer are ever checked. */
function withSoundProofs(spec: Spec): Spec {
  if (!spec.base && !spec.program.abstraction) return spec;
  const { program, notes } = weakenProofs(spec.program, semanticsOf(spec).program);
  return { ...spec, program, diagnostics: [...spec.diagnostics, ...notes] };
}

class Loader {
  /** One for each stage: reading the files, checking each layer, and checking the settings. */
  readonly reports: Report[] = [];
  readonly importer: Importer;

  constructor(
    private readonly files: Files,
    private readonly options: LoadOptions,
    private readonly symbols?: SymbolTable,
  ) {
    this.importer = new Importer(files, this.nextStage(), options.call);
  }

  get hasFailed(): boolean {
    return this.reports.some(({ errorCount }) => errorCount > 0);
  }

  /** With a symbol table it goes on after errors, and what it then gives must not be run. */
  load(path: string): Spec {
    const { files, importer } = this;
    const { params = new Map() } = this.options;
    const layer = importer.gather(files.read(path) ?? refuse(`there is no file ${path}`));
    this.reports[0].endStage();
    if (importer.call && !this.hasFailed)
      refuse(`--call needs a Skel file, and ${path} neither is one nor imports one`);
    const spec = this.checkLayer(layer, { params, readOhm: (name) => importer.readBeside(name) });
    const report = this.nextStage();
    checkSettingNames(spec.program, params, report);
    report.endStage();
    return this.hasFailed ? spec : withSoundProofs(spec);
  }

  private checkLayer(layer: Layer, surroundings: Surroundings): Spec {
    const { source, declarations, base: below } = layer;
    const base = below && this.checkLayer(below, surroundings);
    const report = this.nextStage();
    report.add(base?.diagnostics.filter(({ severity }) => severity === "note") ?? []);
    let program: Program;
    if (!base) program = checkPlain(layer, surroundings, report);
    else if (this.hasFailed) program = checkNamesOnly(base.program, declarations, surroundings, report);
    else program = approximate(base.program, semanticsOf(base).program, declarations, surroundings, report);
    if (!this.hasFailed) report.add(checkAbstraction(program, this.options.domains));
    report.endStage();
    if (!this.hasFailed && !isTranslated(layer)) warnOfIdleRules(program, ({ at }) => at?.source === source, report);
    return { path: source.file, program, base, diagnostics: report.diagnostics() };
  }

  private nextStage(): Report {
    return this.reports[this.reports.push(new Report(this.symbols)) - 1];
  }
}

/** Throws InputError with the errors of the first stage that has any. */
export function loadSpec(path: string, files: Files, options: LoadOptions = {}): Spec {
  return new Loader(files, options).load(path);
}

/** All that loading learns of a spec, for an editor. */
export interface Study extends Pick<Importer, "trees" | "links"> {
  readonly symbols: SymbolTable;
  /** Of every stage and every layer, in that order. An error may be the fault of an earlier stage's. */
  readonly diagnostics: readonly Diagnostic[];
  /** What `loadSpec` gives, if there are no errors. */
  readonly spec?: Spec;
}

/** Throws nothing but a limit on the job, whatever the files hold. */
export function studySpec(path: string, files: Files, options: LoadOptions = {}): Study {
  const symbols = new SymbolTable();
  const loader = new Loader(files, options, symbols);
  const refusals = new Report();
  const spec = refusals.attempt(() => loader.load(path));
  const found = [...loader.reports, refusals].flatMap((report) => report.diagnostics());
  const diagnostics = [...new Set([...found, ...(spec?.diagnostics ?? [])])];
  const { trees, links } = loader.importer;
  return { trees, links, symbols, diagnostics, spec: loader.hasFailed ? undefined : spec };
}
