/** Where specs, grammars and programs come from: the user's files, with the shipped ones beside them. */
import { shippedTexts } from "#shipped";
import type { Files, Source } from "../engine/core/diagnostics.ts";

/** The folder in which the shipped files appear to lie, wherever the package is installed. */
export const SHIPPED = "<lla>/";

/** Each shipped file, and any path outside `SHIPPED` from `own`. A file is read once. */
export function withShipped(own?: Files): Files {
  const sources = new Map<string, Source | undefined>();
  const open = (file: string): Source | undefined => {
    if (!file.startsWith(SHIPPED)) return own?.read(file);
    const text = shippedTexts.get(file.slice(SHIPPED.length));
    return text === undefined ? undefined : { file, text };
  };
  return {
    read(path) {
      if (!sources.has(path)) sources.set(path, open(path));
      return sources.get(path);
    },
    shipped: shippedSpec,
    identify: (path) => (path.startsWith(SHIPPED) ? path : (own?.identify?.(path) ?? path)),
  };
}

/** The path of the shipped spec with a name such as `lambda/0cfa`, `lambda/interpreter.lla` or `lambda`. */
export function shippedSpec(name: string): string | undefined {
  const stem = name.replace(/\.lla$/, "");
  const path = [`${stem}.lla`, `ssos/${stem}.lla`, `analyses/${stem}.lla`, `ssos/${stem}/interpreter.lla`].find(
    (candidate) => shippedTexts.has(candidate),
  );
  return path && SHIPPED + path;
}

/** With its dot; empty when there is none. */
export function extensionOf(path: string): string {
  return /\.[^./\\]+$/.exec(path)?.[0] ?? "";
}
