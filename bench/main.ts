/** `npm run bench -- [WORD…] [--plot FILE]` prints a Markdown table of the contests whose names hold any such word. */
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { CONTESTS, type Contest } from "./contests.ts";
import { isOnPath, type Measurement } from "./measure.ts";
import { plot } from "./plot.ts";

interface Result {
  readonly contest: Contest;
  readonly ours: Measurement;
  readonly theirs?: Measurement;
}

function verdict({ contest: { target, needs }, ours, theirs }: Result): string[] {
  if (!theirs) return [`skipped: no ${needs} on PATH`, "", ""];
  const seconds = `${theirs.seconds.toFixed(2)} s`;
  const speedUp = theirs.seconds / ours.seconds;
  const judged = (wanted: string, isMet: boolean): string => `${wanted}${isMet ? "" : ", **missed**"}`;
  if (target && "slower" in target) {
    const slowDown = 1 / speedUp;
    return [
      seconds,
      `${slowDown.toFixed(1)}× the time`,
      judged(`at most ${target.slower}×`, slowDown <= target.slower),
    ];
  }
  const ratio = speedUp >= 1 ? `${speedUp.toFixed(1)}× faster` : `${(1 / speedUp).toFixed(1)}× slower`;
  return [seconds, ratio, target ? judged(`${target.faster}×`, speedUp >= target.faster) : ""];
}

function printRow(cells: readonly string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

function growthPlot(results: readonly Result[]): string {
  const points = (side: "ours" | "theirs"): [number, number][] =>
    results.flatMap(({ contest: { size }, [side]: measured }) => (size && measured ? [[size, measured.seconds]] : []));
  const series = [
    { name: "Soufflé, compiled", colour: "#b45309", points: points("theirs") },
    { name: "lla", colour: "#1d4ed8", points: points("ours") },
  ];
  const drawn = series.filter((each) => each.points.length > 1);
  return plot("0CFA of dense-N: whole-process time against N", drawn);
}

const { values, positionals: words } = parseArgs({ allowPositionals: true, options: { plot: { type: "string" } } });
const isChosen = ({ work, peer }: Contest): boolean =>
  words.length === 0 || words.some((word) => `${work} ${peer}`.toLowerCase().includes(word.toLowerCase()));

const headings = ["Work", "lla", "Memory", "Peer", "Its time", "Ratio", "Target"];
printRow(headings);
printRow(headings.map(() => "---"));
const results = CONTESTS.filter(isChosen).map((contest): Result => {
  const ours = contest.ours();
  const theirs = !contest.needs || isOnPath(contest.needs) ? contest.theirs(ours) : undefined;
  const result = { contest, ours, theirs };
  const memory = ours.megabytes ? `${ours.megabytes.toFixed(0)} MB` : "";
  printRow([contest.work, `${ours.seconds.toFixed(2)} s`, memory, contest.peer, ...verdict(result)]);
  return result;
});
if (values.plot) writeFileSync(values.plot, growthPlot(results));
