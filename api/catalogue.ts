/** What is shipped, found by looking at the shipped files, and which spec a name on the command line means. */
import { shippedTexts } from "#shipped";
import { type Files, refuse } from "../engine/core/diagnostics.ts";
import { didYouMean } from "../engine/support/spelling.ts";
import { extensionOf, shippedSpec } from "./files.ts";
import { FRONTENDS } from "./frontends.ts";

export interface ShippedSpec {
  /** Such as `lambda/0cfa`. */
  readonly name: string;
  /** Its first line of comment. */
  readonly summary: string;
}

/** A folder of shipped specs. */
export interface Language {
  readonly name: string;
  /** Those of the programs that it reads. */
  readonly extensions: readonly string[];
  /** The interpreters, and the modules that they are made of. */
  readonly specs: readonly ShippedSpec[];
  readonly analyses: readonly ShippedSpec[];
}

function specTexts(folder: string): [path: string, text: string][] {
  return [...shippedTexts].filter(([path]) => path.startsWith(folder) && path.endsWith(".lla"));
}

function specsIn(folder: string): ShippedSpec[] {
  return specTexts(folder).map(([path, text]) => ({
    name: path.slice(path.indexOf("/") + 1, -".lla".length),
    summary: /^% *(.*)/.exec(text)?.[1] ?? "",
  }));
}

/** Looks for `grammar` lines, since parsing every shipped spec would take longer than most runs. */
function extensionsOf(language: string): string[] {
  const declared = specTexts(`ssos/${language}/`)
    .flatMap(([, text]) => [...text.matchAll(/^grammar\s+"[^"/]+"\s+for((?:[\s,]+"[^"]+")+)/gm)])
    .flatMap(([, list]) => list.match(/\.[^"]+/g) ?? []);
  const others = FRONTENDS.filter((entry) => entry.language === language).flatMap((entry) => entry.extensions);
  return [...new Set([...declared, ...others])];
}

export function languages(): Language[] {
  const names = new Set([...shippedTexts.keys()].flatMap((path) => /^[^/]+\/([^/]+)\//.exec(path)?.[1] ?? []));
  return [...names].sort().map((name) => ({
    name,
    extensions: extensionsOf(name),
    specs: specsIn(`ssos/${name}/`),
    analyses: specsIn(`analyses/${name}/`),
  }));
}

export function languageOf(program: string): Language | undefined {
  const extension = extensionOf(program).toLowerCase();
  return languages().find(({ extensions }) => extensions.includes(extension));
}

const shortName = (name: string): string => name.slice(name.indexOf("/") + 1);

/** Such as `0cfa, kcfa`. */
export function analysesOf(language: Language): string {
  return language.analyses.map(({ name }) => shortName(name)).join(", ");
}

function refuseProgram(program: string): never {
  const known = languages().flatMap(({ extensions }) => extensions);
  const extension = extensionOf(program);
  return refuse(
    `${program}: no shipped language reads ${extension ? `${extension} files` : "a file without an extension"}`,
    undefined,
    `Shipped languages read ${known.join(" ")}. For your own, give the path of its spec before the program.`,
  );
}

function refuseName(name: string, language?: Language): never {
  if (extensionOf(name) !== "") return refuse(`${name}: no such file`);
  if (language) {
    const names = [...language.analyses, ...language.specs].map((spec) => spec.name);
    const guess = didYouMean(name, name.includes("/") ? names : names.map(shortName));
    const choice = `The analyses of ${language.name} are: ${analysesOf(language)}.`;
    return refuse(`unknown analysis or spec "${name}"`, undefined, guess ? `${guess} ${choice}` : choice);
  }
  const names = languages().flatMap(({ specs, analyses }) => [...specs, ...analyses].map((spec) => spec.name));
  const guess = didYouMean(name, [...names, ...names.map(shortName)]);
  return refuse(`unknown analysis or spec "${name}"`, undefined, guess ?? "lla list shows the shipped ones.");
}

/** The path of the spec that a user means by a path, by a shipped name, or by a program alone. */
export function resolveSpec(name: string | undefined, program: string | undefined, files: Files): string {
  if (name !== undefined && files.read(name)) return name;
  const language = program === undefined ? undefined : languageOf(program);
  if (name === undefined) {
    if (program === undefined) return refuse("there is nothing to run", undefined, "Give a spec, a program, or both.");
    return (language && shippedSpec(language.name)) ?? refuseProgram(program);
  }
  const bare = extensionOf(name) === "";
  const path = (bare && language && shippedSpec(`${language.name}/${name}`)) || shippedSpec(name);
  if (path) return path;
  if (bare && files.read(`${name}.lla`)) return `${name}.lla`;
  const namesakes = languages().flatMap(({ analyses }) => analyses.filter((spec) => shortName(spec.name) === name));
  if (language || namesakes.length === 0) return refuseName(name, language);
  if (program !== undefined) return refuseProgram(program);
  if (namesakes.length === 1) return resolveSpec(namesakes[0].name, program, files);
  const choices = namesakes.map((spec) => spec.name).join(", ");
  return refuse(`several languages have an analysis "${name}"`, undefined, `Give a program too, or one of ${choices}.`);
}
