import assert from 'node:assert/strict';
import { analyse } from '#test/support/engine.js';
import { emptyFiles, git, makeRepository, writeFiles } from '#test/support/tree.js';
import { labelOutsideInstalled } from '../features/count-labels.js';
import { allFindings } from '../findings/findings.js';

const PACKAGES = ['.pnpm/a', '@scope/a', 'a', 'b', 'c', 'd'];
const installed = emptyFiles(PACKAGES.map((name) => `node_modules/${name}/index.js`));

/** The codes of the findings, and the packages that were listed to find them. */
async function findingsAndListed(root: string, name: string) {
  const analysis = await analyse(root, name);
  const codes = (await allFindings(analysis)).map(({ code }) => code);
  const listed = [...analysis.view.workspace.index.loadedFolders()]
    .filter(({ parent }) => parent?.name === 'node_modules')
    .map((folder) => folder.name);
  return { codes, listed: listed.sort() };
}

describe('findings beside installed packages', () => {
  it('read only a sample of them, and still see that they ship', async () => {
    const root = makeRepository({
      ...installed,
      '.gitignore': 'node_modules\n*.log\n',
      '.dockerignore': '*.log\n',
    });
    assert.deepEqual(await findingsAndListed(root, '.gitignore'), {
      codes: [],
      listed: ['a', 'b'],
    });
    assert.deepEqual(await findingsAndListed(root, '.dockerignore'), {
      codes: ['takes-dependencies'],
      listed: ['a', 'b'],
    });
  });

  it('read a package that an entry names', async () => {
    const root = makeRepository({
      ...installed,
      '.gitignore': 'node_modules\n!node_modules/d/*\n',
    });
    const analysis = await analyse(root, '.gitignore');
    assert.deepEqual(
      (await allFindings(analysis)).map(({ code, severity }) => [code, severity]),
      [['blocked-negation', 'warning']],
    );
  });

  it('read all of them where they are committed', async () => {
    const root = makeRepository(installed);
    git(root, 'add', '-A');
    writeFiles(root, { '.gitattributes': '*.js text\n' });
    assert.deepEqual((await findingsAndListed(root, '.gitattributes')).listed, [
      '.pnpm',
      '@scope',
      'a',
      'b',
      'c',
      'd',
    ]);
  });

  it('use the sample too while the counts read all', async () => {
    const root = makeRepository({ ...installed, '.gitignore': 'node_modules\n' });
    const analysis = await analyse(root, '.gitignore');
    const [list] = analysis.lists;
    const { done } = analysis.scan(list);
    const matchSets = [await analysis.sample(list), await done];
    assert.deepEqual(
      matchSets.map((matchSet) => [...matchSet.matches()].length),
      [2, PACKAGES.length],
    );
  });
});

describe('the counts, while only installed packages are left to read', () => {
  it('are finished for all that lies outside them', async () => {
    const root = makeRepository({
      ...installed,
      ...emptyFiles(['dist/a.js', 'b.js']),
      '.gitignore': '*.js\n/dist\nnode_modules\n',
    });
    const analysis = await analyse(root, '.gitignore');
    const [list] = analysis.lists;
    const { matchSet, done } = analysis.scan(list);
    const labels = () => list.entries.map((entry) => labelOutsideInstalled(matchSet, list, entry));
    let interim;
    matchSet.onInstalled = () => (interim = labels());
    await done;
    assert.deepEqual(interim, [
      'outside node_modules: 2 files, 1 of them also matched by line 2',
      '1 file',
      undefined,
    ]);
    assert.deepEqual(labels(), [undefined, undefined, undefined]);
  });
});
