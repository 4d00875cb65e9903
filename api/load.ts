/** From a path to a Spec: imports, the checker, the passes, and the approximation if the file is one. */

import { approximate } from "../approximations/derive/approximate.ts";
import { refuseDirectives } from "../approximations/derive/directives.ts";
import { weakenProofs } from "../approximations/soundness/weaken.ts";
import { check } from "../engine/check/check.ts";
import { checkSettingNames } from "../engine/check/definitions.ts";
import type { Surroundings } from "../engine/check/elaborate.ts";
import { warnOfEndlessRules, warnOfIdleRules } from "../engine/check/warnings.ts";
import { type Files, refuse } from "../engine/core/diagnostics.ts";
import type { Program } from "../engine/core/program.ts";
import { Report } from "../engine/core/report.ts";
import { checkAbstraction, type Domains } from "../engine/lattices/domains/named.ts";
import { desugar } from "../engine/start.ts";
import { Importer, type Layer } from "./imports.ts";
import { type LoadOptions, type Spec, semanticsOf } from "./spec.ts";

function checkPlain({ declarations, translations }: Layer, surroundings: Surroundings, report: Report): Program {
  refuseDirectives(declarations, report);
  const checked = check(declarations, surroundings, report);
  report.throwErrors();
  warnOfEndlessRules(checked, checked.rules, report);
  const completed = translations.reduce((program, translation) => translation.complete(program, report), checked);
  return desugar(completed);
}

/** A translation has rules for every function, and a spec gives every unspecified term, whichever a run will call. */
function isTranslated({ translations, base }: Layer): boolean {
  return translations.length > 0 || (base !== undefined && isTranslated(base));
}

function checkLayer(layer: Layer, surroundings: Surroundings, domains?: Domains): Spec {
  const { source, declarations, base: below } = layer;
  const report = new Report();
  const base = below && checkLayer(below, surroundings, domains);
  report.add(base?.diagnostics.filter(({ severity }) => severity === "note") ?? []);
  const program = base
    ? approximate(base.program, semanticsOf(base).program, declarations, surroundings, report)
    : checkPlain(layer, surroundings, report);
  if (report.errorCount === 0) report.add(checkAbstraction(program, domains));
  report.throwErrors();
  if (!isTranslated(layer)) warnOfIdleRules(program, ({ at }) => at?.source === source, report);
  return { path: source.file, program, base, diagnostics: report.diagnostics() };
}

/** Only the `expect`s of the topmost layer are ever checked. */
function withSoundProofs(spec: Spec): Spec {
  if (!spec.base && !spec.program.abstraction) return spec;
  const { program, notes } = weakenProofs(spec.program, semanticsOf(spec).program);
  return { ...spec, program, diagnostics: [...spec.diagnostics, ...notes] };
}

/** Throws InputError with every error found. */
export function loadSpec(path: string, files: Files, { params = new Map(), domains, call }: LoadOptions = {}): Spec {
  const report = new Report();
  const importer = new Importer(files, report, call);
  const layer = importer.gather(files.read(path) ?? refuse(`there is no file ${path}`));
  report.throwErrors();
  if (importer.call) refuse(`--call needs a Skel file, and ${path} neither is one nor imports one`);
  const spec = checkLayer(layer, { params, readOhm: (name) => importer.readBeside(name) }, domains);
  checkSettingNames(spec.program, params, report);
  report.throwErrors();
  return withSoundProofs(spec);
}
