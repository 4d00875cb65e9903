import type { Project } from "../../pages/project.ts";

/** Remembers what was made of the latest project, unless making it failed. */
export function forLatest<Made>(make: (project: Project) => Promise<Made>): (project: Project) => Promise<Made> {
  let latest: { readonly key: string; readonly made: Made } | undefined;
  return async (project) => {
    const key = JSON.stringify(project);
    if (latest?.key !== key) latest = { key, made: await make(project) };
    return latest.made;
  };
}
