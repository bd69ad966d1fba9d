// Runs a build on the corpus, and compares what it says with the labels and the real fixes.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { append } from '#shared/text/cache.js';
import { checkOut, type Places } from './checkout.js';

export interface Label {
  repo: string;
  file: string;
  line: number;
  code: string;
  /**
   * A maintainer would merge the fix of a `real` or `harmless` one. It is `null` until it is given.
   */
  label: 'real' | 'harmless' | 'nag' | 'false' | null;
  why: string;
  /** Set while `check` does not print it. */
  gone?: true;
}

export interface RealFix {
  repo: string;
  /** The commit that mends the pattern at `file` and `line` of its parent. */
  fix: string;
  file: string;
  line: number;
  kind: string;
  /** What shows the mistake there. `built` and `no` are beyond any rule. */
  detectable: 'text' | 'files' | 'history' | 'built' | 'no';
  result: 'caught' | 'faded' | 'missed';
  /** Set while no rule has been changed for it. */
  unseen?: true;
}

export interface Corpus {
  /** By the name of a set, its repositories as OWNER/NAME@COMMIT. */
  repositories: Record<string, string[]>;
  labels: Label[];
  fixes: RealFix[];
}

/** The output of `check`, parsed. It throws if the check is not whole, or fails. */
function check(executable: string, root: string, format: string, ...paths: string[]) {
  const args = [executable, 'check', '--format', format, '--', ...paths];
  return new Promise((resolve, reject) =>
    execFile(process.execPath, args, { cwd: root, maxBuffer: Infinity }, (error, stdout, stderr) =>
      !error || error.code === 1 ? resolve(JSON.parse(stdout)) : reject(new Error(stderr)),
    ),
  );
}

/** What is printed for a whole repository. JSON would also have the hints, which cost more. */
async function printedIn(executable: string, root: string) {
  const { runs } = await check(executable, root, 'sarif');
  return runs[0].results.map(({ ruleId, level, message, locations: [{ physicalLocation }] }) => ({
    file: decodeURIComponent(physicalLocation.artifactLocation.uri),
    line: physicalLocation.region.startLine,
    severity: level === 'note' ? 'information' : level,
    code: ruleId,
    message: message.text.replace(/\\(.)|([{}])\2/g, '$1$2'),
  }));
}

/** One at a time for each repository, since they share a clone. */
async function inParallel(items, work) {
  const groups = new Map();
  for (const item of items) append(groups, item.repo, item);
  const queue = groups.values();
  const worker = async () => {
    for (const group of queue) for (const item of group) await work(item);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
}

/** A mistake is caught if `check` prints a finding on its line, which the fix makes go. */
async function resultOf({ repo, fix, file, line }: RealFix, executable: string, places: Places) {
  const parent = await checkOut(repo, `${fix}^`, places);
  const rows = (await check(executable, parent, 'json', file)).filter(
    (row) => row.line <= line && line <= row.endLine,
  );
  const printed = rows.filter(({ severity }) => severity !== 'hint');
  if (printed.length === 0) return rows.length > 0 ? 'faded' : 'missed';
  const mended = await checkOut(repo, fix, places);
  const left = existsSync(join(mended, file)) ? await check(executable, mended, 'json', file) : [];
  return printed.some(({ message }) => !left.some((row) => row.message === message))
    ? 'caught'
    : 'missed';
}

/** What a build says. A repository that cannot be checked is in `failures`, and in no figure. */
export async function measure(corpus: Corpus, executable: string, places: Places) {
  const [findings, results, failures] = [[], new Map(), []];
  const checked = new Set<string>();
  const noting = (work) => (item) =>
    work(item).catch((error) => failures.push(`${item.repo}: ${error.message.trim()}`));

  const pins = Object.entries(corpus.repositories).flatMap(([set, names]) =>
    names.map((name) => ({ set, repo: name.split('@')[0], commit: name.split('@')[1] })),
  );
  await inParallel(
    pins,
    noting(async ({ set, repo, commit }) => {
      for (const row of await printedIn(executable, await checkOut(repo, commit, places)))
        findings.push({ set, repo, ...row });
      checked.add(repo);
    }),
  );
  await inParallel(
    corpus.fixes,
    noting(async (fix) => results.set(fix, await resultOf(fix, executable, places))),
  );
  return { checked, findings, results, failures: failures.sort() };
}
