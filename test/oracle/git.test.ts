import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { analyse, listView } from '../support/engine.js';
import { caseCount, needsProgram } from '../support/programs.js';
import { blurs, Random, randomPaths, randomRule } from '../support/random.js';
import { emptyFiles, git, makeRepository, makeTree, removeTree, writeFiles } from '../support/tree.js';

const ways = Object.values(blurs).flat();
const LISTS_PER_TREE = 20;

function ignoredByGit(root: string) {
  return git(root, 'ls-files', '-oiz', '--exclude-standard').split('\0').slice(0, -1).sort();
}

async function assertAgrees(root: string, context = '') {
  assert.deepEqual((await listView(root, 'git-ignored')).sort(), ignoredByGit(root), context || undefined);
}

function randomList(random: Random, paths: string[]) {
  const line = () =>
    random.pick(['', '', '', '', '', '', '', '', '', '', '', ' ', '#', '\\']) +
    randomRule(random, paths, ways) +
    random.pick(['', '', '', '', '', '', '', '', ' ', '\\ ', '\t', '\\\\ ']);
  return (
    (random.chance(0.1) ? '\ufeff' : '') +
    random.many(1, 7, line).join(random.chance(0.15) ? '\r\n' : '\n') +
    random.pick(['\n', '\n', '', '\r'])
  );
}

describe('oracle: git’s ignore files', () => {
  needsProgram('git');
  const trees = caseCount(10, 300);

  it(`agrees on what is ignored, and by which line, in ${trees * LISTS_PER_TREE} seeded rule lists`, async function () {
    this.timeout(0);
    let ignoredInAll = 0;
    for (let seed = 0; seed < trees; seed++) {
      const random = new Random(seed);
      const paths = randomPaths(random, 45);
      const root = makeRepository({
        ...emptyFiles([...paths, 'f ', 'a/f\\']),
        'a/link': { link: '../src' },
        'b/link': { link: 'nowhere' },
      });
      paths.push('a/link', 'f ');
      const nested = dirname(random.pick(paths.filter((path) => path.includes('/'))));
      const inNested = paths.filter((path) => path.startsWith(`${nested}/`)).map((path) => path.slice(nested.length + 1));
      if (seed % 5 === 0) git(root, '--literal-pathspecs', 'add', '--', ...random.many(4, 4, () => random.pick(paths)));
      if (seed % 4 === 1) git(root, 'config', 'core.ignoreCase', 'true');
      if (seed % 6 === 2) git(join(root, random.pick(['a', 'b'])), 'init', '-q', '--template=');
      git(root, 'config', 'core.excludesFile', join(root, '.git/global'));

      for (let round = 0; round < LISTS_PER_TREE; round++) {
        const sometimes = (from: string[]) => (random.chance(0.35) ? randomList(random, from) : '');
        const files = {
          '.gitignore': randomList(random, paths),
          [`${nested}/.gitignore`]: sometimes(inNested),
          '.git/info/exclude': sometimes(paths),
          '.git/global': sometimes(paths),
        };
        writeFiles(root, files);
        const context = `seed ${seed}, round ${round}: ${JSON.stringify(files)}`;
        const expected = ignoredByGit(root);
        assert.deepEqual({ context, ignored: (await listView(root, 'git-ignored')).sort() }, { context, ignored: expected });
        ignoredInAll += expected.length;
        await assertSameDeciders(root, context);
      }
      removeTree(root);
    }
    assert.ok(ignoredInAll > trees * LISTS_PER_TREE * 5, 'the lists should ignore a fair share of the files');
  });

  async function assertSameDeciders(root: string, context: string) {
    const analysis = await analyse(root, '.gitignore');
    const matchSet = await analysis.scan(analysis.lists[0]).done;
    const matches = [...matchSet.matches()].filter(({ mark }) => mark.kind === 'file' && !mark.verdict.reason);
    const input = matches.map(({ path }) => `./${path.slice(root.length + 1)}\0`).join('');
    const fields = spawnSync('git', ['check-ignore', '--no-index', '-vnz', '--stdin'], { cwd: root, input, encoding: 'utf8' }).stdout.split(
      '\0',
    );
    const theirs = matches.map(
      ({ path }, index) => `${path} ${fields[index * 4] && `${join(root, fields[index * 4].replace(root, ''))}:${fields[index * 4 + 1]}`}`,
    );
    const ours = matches.map(
      ({
        path,
        mark: {
          verdict: { decider },
        },
      }) => `${path} ${decider ? `${decider.source.file.path}:${decider.source.file.positionAt(decider.span.start).line + 1}` : ''}`,
    );
    assert.deepEqual({ context, deciders: ours }, { context, deciders: theirs });
  }

  it('reads the files above a workspace that is opened below the top', async () => {
    const root = makeRepository({
      '.gitignore': '*.log\n/app/out/\n',
      '.git/info/exclude': 'app/mine\n',
      ...emptyFiles(['app/a.log', 'app/out/x', 'app/mine', 'app/kept', 'b.log']),
    });
    assert.deepEqual(await listView(join(root, 'app'), 'git-ignored'), ['a.log', 'mine', 'out/x']);
    await assertAgrees(join(root, 'app'));
    await assertAgrees(join(root, 'app/out'));
  });

  it('gives a linked work tree the main one’s exclude file and configuration', async () => {
    const main = makeRepository({ '.git/info/exclude': '*.TMP\n', file: '' });
    git(main, 'add', 'file');
    git(main, 'commit', '-qm', 'Start');
    git(main, 'config', 'core.ignorecase', 'true');
    const linked = join(makeTree(), 'linked');
    git(main, 'worktree', 'add', '-q', linked);
    writeFiles(linked, ['a.tmp']);
    assert.deepEqual(await listView(linked, 'git-ignored'), ['a.tmp']);
    await assertAgrees(linked);
  });

  it('stops at a nested repository, which has rules of its own', async () => {
    const root = makeRepository({
      '.gitignore': '*.log\nvendor/\n',
      'inner/.gitignore': '*.tmp\n',
      ...emptyFiles(['inner/a.log', 'inner/a.tmp', 'vendor/lib/x', 'vendor/y', 'fake/.git/x', 'fake/a.log']),
    });
    for (const folder of ['inner', 'vendor/lib']) git(join(root, folder), 'init', '-q');
    assert.deepEqual(await listView(root, 'git-ignored'), ['fake/a.log', 'vendor/lib/', 'vendor/y']);
    await assertAgrees(root);
    await assertAgrees(join(root, 'inner'));
  });

  it('does not follow a .gitignore that is a symlink', async () => {
    const root = makeRepository({ rules: '*.log\n', '.gitignore': { link: 'rules' }, 'a.log': '' });
    assert.deepEqual(await listView(root, 'git-ignored'), []);
    await assertAgrees(root);
  });

  it('finds core.excludesFile by default, through includes and with quoting', async () => {
    const home = makeTree({
      'xdg/git/ignore': '*.a\n',
      'my rules': '*.b\n',
      other: '*.c\n',
      'work.inc': '[Core]\n\tExcludesFile = "~/my rules" ; a remark\n',
      'branch.inc': '[core] excludesfile = ~/oth\\\ner\n',
    });
    const root = makeRepository(['x.a', 'x.b', 'x.c']);
    const saved = { ...process.env };
    delete process.env.GIT_CONFIG_GLOBAL;
    Object.assign(process.env, { HOME: home, XDG_CONFIG_HOME: join(home, 'xdg') });
    try {
      for (const [config, expected] of [
        ['', 'x.a'],
        ['[include]\npath = work.inc\n', 'x.b'],
        [`[includeIf "gitdir:${root}/"]\npath = work.inc\n`, 'x.b'],
        ['[includeIf "gitdir:elsewhere/"]\npath = work.inc\n', 'x.a'],
        ['[includeIf "onbranch:ma*"]\npath = branch.inc\n', 'x.c'],
      ]) {
        writeFiles(home, { '.gitconfig': config });
        assert.deepEqual(await listView(root, 'git-ignored'), [expected], config);
        await assertAgrees(root, config);
      }
    } finally {
      Object.assign(process.env, saved);
    }
  });

  it('judges the bytes of a file in UTF-16 or a legacy code page', async () => {
    const root = makeRepository(['a.log', 'café', 'x']);
    for (const bytes of [
      Buffer.from('\ufeff*.log\r\nx\r\n', 'utf16le'),
      Buffer.from('*.log\n', 'utf16le'),
      Buffer.from('café\nx\n', 'latin1'),
      Buffer.from('*.log\rx\r'),
    ]) {
      rmSync(join(root, '.gitignore'), { force: true });
      writeFiles(root, { '.gitignore': bytes });
      await assertAgrees(root, bytes.toString('latin1'));
    }
  });
});
