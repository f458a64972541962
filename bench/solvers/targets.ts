import { NATIVE } from "../../src/crosscheck/answer.ts";
import { plural } from "../../src/read/plural.ts";
import { type Row, type Run, TWO_THREADS } from "./measure.ts";
import { markdownTable } from "./table.ts";

const EXTRA_PROOFS = 8;
/** Below this, a ratio mostly measures start-up. */
const LEAST_PEER_SECONDS = 1;
const MOST_MEGABYTES = 1024;

/** `met` is absent if the run has nothing to judge the target by. */
export interface Figure {
  readonly target: string;
  readonly measured: string;
  readonly met?: boolean;
}

export function targetTable(rows: readonly Row[], limit: number): string {
  const verdict = (met: boolean | undefined): string => (met === undefined ? "" : met ? "yes" : "no");
  const body = figuresOf(rows, limit).map(({ target, measured, met }) => [target, measured, verdict(met)]);
  return markdownTable(["target", "measured", "met"], body);
}

export function figuresOf(all: readonly Row[], limit: number): Figure[] {
  const rows = all.filter(({ runs }) => NATIVE in runs);
  return [...coverage(rows), ...times(rows, limit), ...openFiles(rows), memory(rows), speedUp(rows)];
}

export function peerRuns({ runs }: Row): Run[] {
  return Object.entries(runs).flatMap(([solver, run]) => (solver === NATIVE || solver === TWO_THREADS ? [] : [run]));
}

/** Infinite if no peer proves the file. */
export function fasterPeerSeconds(row: Row): number {
  return Math.min(...peerRuns(row).map(({ proved, seconds }) => (proved ? (seconds as number) : Infinity)));
}

function geometricMean(numbers: readonly number[]): number {
  return Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);
}

function unmeasured(target: string): Figure {
  return { target, measured: "no such file in this run" };
}

function allBut(total: number, exceptions: readonly Row[]): string {
  const names = exceptions.length > 0 ? `; not ${exceptions.map(({ file }) => file).join(", ")}` : "";
  return `${total - exceptions.length} of ${total}${names}`;
}

function coverage(rows: readonly Row[]): Figure[] {
  const targets = ["every file that a peer proves", `${EXTRA_PROOFS} more proofs than the peers together`];
  if (rows.every((row) => peerRuns(row).length === 0)) return targets.map(unmeasured);
  const theirs = rows.filter((row) => fasterPeerSeconds(row) < Infinity);
  const ours = rows.filter(({ runs }) => runs[NATIVE].proved);
  const missed = theirs.filter((row) => !ours.includes(row));
  return [
    { target: targets[0], measured: allBut(theirs.length, missed), met: missed.length === 0 },
    {
      target: targets[1],
      measured: `${ours.length} against ${theirs.length}`,
      met: ours.length >= theirs.length + EXTRA_PROOFS,
    },
  ];
}

function times(rows: readonly Row[], limit: number): Figure[] {
  const targets = [
    `our time over the faster peer's, where that is ${LEAST_PEER_SECONDS} s or more: geometric mean at most 1.0`,
    "that ratio at most 3 on every file",
  ];
  const slow = rows.filter((row) => fasterPeerSeconds(row) >= LEAST_PEER_SECONDS && fasterPeerSeconds(row) < Infinity);
  if (slow.length === 0) return targets.map(unmeasured);
  const ratios = slow.map(
    (row) => (row.runs[NATIVE].proved ? (row.runs[NATIVE].seconds as number) : limit) / fasterPeerSeconds(row),
  );
  // A file that we do not prove counts at the limit, which only bounds its ratio from below.
  const isExact = slow.every(({ runs }) => runs[NATIVE].proved);
  const shown = (ratio: number): string => `${isExact ? "" : "at least "}${ratio.toFixed(2)}`;
  const [mean, worst] = [geometricMean(ratios), Math.max(...ratios)];
  return [
    { target: targets[0], measured: `${shown(mean)} over ${plural(slow.length, "file")}`, met: isExact && mean <= 1 },
    {
      target: targets[1],
      measured: `${shown(worst)} on ${slow[ratios.indexOf(worst)].file}`,
      met: isExact && worst <= 3,
    },
  ];
}

function openFiles(rows: readonly Row[]): Figure[] {
  const targets = ["where nobody has a proof: a cost no worse than the peer's", "there, within 1% of the best known"];
  const costOf = (run: Run): number => Number(run.cost ?? Infinity);
  const open = rows.filter((row) => !row.runs[NATIVE].proved && fasterPeerSeconds(row) === Infinity);
  const compared = open.filter((row) => peerRuns(row).some((run) => costOf(run) < Infinity));
  const worse = compared.filter((row) => costOf(row.runs[NATIVE]) > Math.min(...peerRuns(row).map(costOf)));
  const gaps = open
    .filter(({ expected }) => Number(expected?.answer) > 0)
    .map(({ file, runs, expected }) => ({ file, gap: costOf(runs[NATIVE]) / Number(expected?.answer) - 1 }));
  const listed = gaps.map(
    ({ file, gap }) => `${file} ${gap < Infinity ? `${(100 * gap).toFixed(2)}%` : "no solution"}`,
  );
  return [
    compared.length === 0
      ? unmeasured(targets[0])
      : { target: targets[0], measured: allBut(compared.length, worse), met: worse.length === 0 },
    gaps.length === 0
      ? unmeasured(targets[1])
      : { target: targets[1], measured: listed.join(", "), met: gaps.every(({ gap }) => gap <= 0.01) },
  ];
}

function memory(rows: readonly Row[]): Figure {
  const target = "under 1 GB on every file";
  const peaks = rows.map(({ runs }) => runs[NATIVE].megabytes ?? 0);
  const peak = Math.max(0, ...peaks);
  if (peak === 0) return { target, measured: "not measured: it needs GNU time" };
  return { target, measured: `${peak.toFixed(0)} MB on ${rows[peaks.indexOf(peak)].file}`, met: peak < MOST_MEGABYTES };
}

function speedUp(rows: readonly Row[]): Figure {
  const target = "two threads at least 1.5 times as fast on long proofs, with the same optima";
  const pairs = rows.filter(({ runs }) => TWO_THREADS in runs).map(({ runs }) => [runs[NATIVE], runs[TWO_THREADS]]);
  if (pairs.length === 0) return { target, measured: "not measured: it needs --speed-up and a long proof" };
  const mean = geometricMean(pairs.map(([one, two]) => (one.seconds as number) / (two.seconds as number)));
  const same = pairs.filter(([one, two]) => two.proved && one.cost === two.cost).length;
  const measured = `${mean.toFixed(2)} over ${plural(pairs.length, "file")}, ${same} with the same result`;
  return { target, measured, met: mean >= 1.5 && same === pairs.length };
}
