import assert from 'node:assert/strict';
import { finish } from '#shared/text/work.js';
import { spreadSamples } from '#server/features/samples.js';
import { MatchSet } from '#server/scan/match-set.js';
import { SELECTED } from '#server/selection/verdict.js';
import { hoverOn } from '../support/engine.js';
import { emptyFiles, makeRepository } from '../support/tree.js';

function samplesOf(paths: readonly string[]): string[] {
  const matchSet = new MatchSet();
  const entries = [];
  for (const path of paths) {
    const [, folder, name] = /^(.*)\/(.*)$/.exec(`/top/${path}`)!;
    matchSet.add(folder, name, 'file', entries, SELECTED);
  }
  return finish(spreadSamples(matchSet, matchSet.marks, 5)).map(({ path }) => path.slice(5));
}

describe('the samples of a hover', () => {
  it('differ in folder, ending and depth', () =>
    assert.deepEqual(
      samplesOf([
        ...['.env', '.gitignore', 'README.md', '.github/a.yml', 'docs/a.md', 'docs/b.png'],
        ...['src/a.ts', 'src/b.ts', 'src/c.ts', 'src/ui/d.css', 'test/unit/e.ts'],
      ]),
      ['src/a.ts', 'README.md', 'docs/b.png', 'test/unit/e.ts', 'src/ui/d.css'],
    ));

  it('have dot files only after all others', () =>
    assert.deepEqual(samplesOf(['.env', 'a.ts', 'b.ts', '.github/a.yml']), [
      'a.ts',
      'b.ts',
      '.github/a.yml',
      '.env',
    ]));

  it('do not lose a small folder beside a huge one, in whatever order they were walked', () => {
    const paths = Array.from({ length: 3000 }, (_, at) => `vendor/p${at}/index.js`);
    paths.splice(1501, 0, 'src/a.js');
    const samples = samplesOf(paths);
    assert.equal(samples.length, 5);
    assert.ok(samples.includes('src/a.js'));
    assert.deepEqual(samplesOf(paths.toReversed()), samples);
  });

  it('are files that the pattern has the last word on', async () => {
    const own = ['a', 'b', 'c', 'd', 'e'].map((name) => `${name}.log`);
    const root = makeRepository({
      '.gitignore': '*.log\n!keep/*\n',
      ...emptyFiles([...own, 'keep/a.log']),
    });
    assert.match((await hoverOn(root, '.gitignore', '*.log'))!, /^`a.log`, .*`e.log`, …/m);
  });
});
