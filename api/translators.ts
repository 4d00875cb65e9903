import type { Source } from "../engine/core/diagnostics.ts";
import { type Translation, type TranslationOptions, translateSkel } from "../frontends/skel/translate.ts";

/** Gives the declarations that a file in another language means, or throws InputError. */
type Translator = (source: Source, options: TranslationOptions) => Translation;

/** By extension, with its dot. Such a file can be a spec, an import or the base of an approximation. */
export const TRANSLATORS: ReadonlyMap<string, Translator> = new Map([[".sk", translateSkel]]);
