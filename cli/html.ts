/** `--html`: the report, with the files that its engine needs to find derivations. */
import { basename } from "node:path";
import { bundles } from "#pages";
import { SHIPPED } from "../api/files.ts";
import type { Job } from "../api/job.ts";
import type { Finished } from "../engine/report/finished.ts";
import { documentOf } from "../pages/document.ts";
import { DRAWING, pageOf } from "../pages/page.ts";
import { jobOf, type Project, watched } from "../pages/project.ts";
import type { Recording } from "../pages/recording.ts";

const MOST_CHARACTERS_CARRIED = 5_000_000;
const MEGABYTES_IN_A_PAGE = 1024;

async function projectOf(job: Job, { outcome }: Finished, seed?: number): Promise<Project | undefined> {
  const project: Project = {
    spec: job.spec.path,
    program: job.sources.get("")?.file,
    files: [],
    params: [...(job.params ?? [])],
    call: job.call,
    inputs: job.inputs,
    options: { seed, maxSteps: outcome.limit && outcome.steps, maxMemoryMegabytes: MEGABYTES_IN_A_PAGE },
  };
  const opened = new Map<string, string>();
  await jobOf(project, watched(job.files, opened), job.budget);
  const files = [...opened].filter(([path]) => !path.startsWith(SHIPPED));
  const size = files.reduce((sum, [, text]) => sum + text.length, 0);
  return size > MOST_CHARACTERS_CARRIED ? undefined : { ...project, files };
}

export async function reportPage(recording: Recording, finished: Finished, seed?: number): Promise<string> {
  const { job } = recording;
  const data = { page: await pageOf(recording, finished), project: await projectOf(job, finished, seed) };
  const title = [job.sources.get("")?.file, job.spec.path].flatMap((file) => (file ? basename(file) : [])).join(" · ");
  const scripts = await bundles();
  return job.budget.spend(DRAWING, () => documentOf(title, "report", data, scripts));
}
