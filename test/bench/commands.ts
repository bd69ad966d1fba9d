// Whole runs of `check`, each beside the least that it could cost.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { knownFiles } from '#server/analysis/known-files.js';
import { placeOf } from '#server/cli/place.js';
import { chunked } from '../../scripts/bundling.js';
import { projectRoot } from '../../scripts/run.js';
import { executable } from '../support/cli.js';
import { git, makeRepository, makeTree, removeTree, type Files } from '../support/tree.js';
import { generateInstalled, generateNested, generatePackages } from './generate.js';
import { ms, race, report, times } from './measure.js';

export const output = (cwd: string, program: string, ...args: string[]) =>
  spawnSync(program, args, { cwd, maxBuffer: Infinity, encoding: 'utf8' });

export function check(cwd: string, ...nodeFlags: string[]) {
  const result = output(cwd, process.execPath, ...nodeFlags, executable, 'check');
  assert.ok(result.status === 0 || result.status === 1, result.stderr);
  return result;
}

function committed(files: Files) {
  const root = makeRepository(files);
  git(root, 'add', '-A');
  git(root, 'commit', '-qm', 'Start');
  return root;
}

/** The peer is bundled as the product is, so that both pay the same to load a parser. */
export async function reportMonorepo(root: string) {
  const outdir = makeTree({ 'package.json': '{ "type": "module" }' });
  await build({ ...chunked, entryPoints: [join(projectRoot, 'test/bench/bare-parse.js')], outdir });
  const place = placeOf({ root });
  const { paths } = await knownFiles(place.view, place.root);
  const { peer, ours } = await race(9, {
    peer: () =>
      assert.equal(
        output(root, process.execPath, join(outdir, 'bare-parse.js'), ...paths).status,
        0,
      ),
    ours: () => check(root),
  });
  report(
    `\`check\` of the monorepo’s ${paths.length} files`,
    `${ms(ours)}, ${times(ours / peer)} listing and parsing them`,
  );
}

export async function reportOverheads() {
  const [line, nested] = [committed({ '.gitignore': '*.log\n' }), committed(generateNested(300))];
  const [plain, installed] = [committed(generatePackages(3)), committed(generatePackages(3))];
  generateInstalled(installed, 144_000);
  assert.equal(check(installed).stdout, check(plain).stdout);
  const time = await race(9, {
    node: () => output(line, process.execPath, '-e', '0'),
    line: () => check(line),
    nested: () => check(nested),
    plain: () => check(plain),
    installed: () => check(installed),
  });
  removeTree(installed);
  const beside = (ours: number, peer: number, name: string) =>
    `${ms(ours)}, ${(ours / peer).toFixed(2)}× ${name}`;
  report('`check` of a one-line repository', beside(time.line, time.node, 'a bare start of Node'));
  report('`check` of 300 nested .gitignore files', beside(time.nested, time.line, 'the one line'));
  report(
    '`check` with 144,000 files in node_modules',
    beside(time.installed, time.plain, 'the time with none'),
  );

  const probe = makeTree({
    'peak.js': "process.on('exit', () => console.error(process.resourceUsage().maxRSS));",
  });
  const peakOf = (root: string) => {
    const { stderr } = check(root, '--import', pathToFileURL(join(probe, 'peak.js')).href);
    return (Number(stderr.trim().split('\n').at(-1)) * 1024) / 1e6;
  };
  const [large, least] = [peakOf(committed(generatePackages(2000))), peakOf(line)];
  report(
    'Peak memory of `check` on 2,000 packages',
    `${Math.round(large)} MB, ${times(large / least)} that for the one line`,
  );
}
