import type { Source } from "../engine/diagnostics.ts";

/** Gives the `.lla` text that a file in another language means, or throws InputError. */
export type Translator = (source: Source) => Source;

/** By extension, with its dot. Such a file can be a spec, an import or the base of an approximation. */
export const TRANSLATORS: ReadonlyMap<string, Translator> = new Map<string, Translator>([]);
