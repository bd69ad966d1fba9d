import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { listView, verdictsIn } from '#test/support/engine.js';
import {
  pathsBelow,
  randomIgnoreFile,
  withFiles,
  withRepositories,
} from '#test/support/ignore-files.js';
import { agrees } from '#test/support/oracle.js';
import { randomPaths } from '#test/support/random.js';
import { emptyFiles, git, makeRepository, makeTree, writeFiles } from '#test/support/tree.js';

const IN_EVERY_TREE = { 'a/f\\': '', 'a/link': { link: '../src' }, 'b/link': { link: 'nowhere' } };

function ignoredByGit(root: string) {
  return git(root, 'ls-files', '-oiz', '--exclude-standard').split('\0').slice(0, -1).sort();
}

async function assertAgrees(root: string, context = '') {
  assert.deepEqual(
    (await listView(root, 'git-ignored')).sort(),
    ignoredByGit(root),
    context || undefined,
  );
}

/**
 * By path, the `file:line` that decides, or `''`. It leaves out a path that is tracked or in a
 * nested repository.
 */
async function decidersByUs(root: string, paths: string[]): Promise<Record<string, string>> {
  const verdicts = await verdictsIn(root, '.gitignore', paths);
  const placeOf = ({ source: { file }, span }) =>
    `${relative(root, file.path)}:${file.positionAt(span.start).line + 1}`;
  return Object.fromEntries(
    verdicts.flatMap((verdict, at) =>
      verdict && !verdict.reason
        ? [[paths[at], verdict.decider ? placeOf(verdict.decider) : '']]
        : [],
    ),
  );
}

function decidersByGit(root: string, paths: string[]): Record<string, string> {
  const input = paths.map((path) => `./${path}\0`).join('');
  const { stdout } = spawnSync('git', ['check-ignore', '--no-index', '-vnz', '--stdin'], {
    cwd: root,
    input,
    encoding: 'utf8',
  });
  const fields = stdout.split('\0');
  return Object.fromEntries(
    paths.map((path, at) => [
      path,
      fields[at * 4] && `${relative(root, resolve(root, fields[at * 4]))}:${fields[at * 4 + 1]}`,
    ]),
  );
}

async function answersIn(root: string, paths: string[]) {
  const deciders = await decidersByUs(root, paths);
  return {
    ours: { ignored: (await listView(root, 'git-ignored')).sort(), deciders },
    theirs: { ignored: ignoredByGit(root), deciders: decidersByGit(root, Object.keys(deciders)) },
  };
}

describe('oracle: git’s ignore files', () => {
  agrees(
    'on what is ignored, and by which line,',
    {
      quick: 20,
      full: 6000,
      casesPerTree: 20,
      maxDeclined: 0,
      paths: (random) => [...randomPaths(random, 45), 'a/link', 'f '],
      build(paths) {
        const root = makeRepository({ ...emptyFiles(paths), ...IN_EVERY_TREE });
        git(root, 'config', 'core.excludesFile', join(root, '.git/global'));
        return root;
      },
      generate(random, paths) {
        const nested = dirname(random.pick(paths.filter((path) => path.includes('/'))));
        const sometimes = (from: string[]) =>
          random.chance(0.35) ? randomIgnoreFile(random, from) : '';
        return {
          files: {
            '.gitignore': randomIgnoreFile(random, paths),
            [`${nested}/.gitignore`]: sometimes(pathsBelow(`${nested}/`, paths)),
            '.git/info/exclude': sometimes(paths),
            '.git/global': sometimes(paths),
          },
          tracked: random.chance(1 / 5) ? random.many(4, 4, () => random.pick(paths)) : [],
          ignoreCase: random.chance(1 / 4),
          nestedRepository: random.chance(1 / 6) ? random.pick(['a', 'b']) : '',
        };
      },
      compare({ files, tracked, ignoreCase, nestedRepository }, { root, paths }) {
        git(root, 'config', 'core.ignoreCase', String(ignoreCase));
        rmSync(join(root, '.git/index'), { force: true });
        const added = paths.filter((path) => tracked.includes(path));
        // Where case is ignored, git would refuse to add two spellings of one name.
        if (added.length > 0)
          git(root, '-c', 'core.ignoreCase=false', '--literal-pathspecs', 'add', '--', ...added);
        const everyFile = [...paths, ...Object.keys({ ...IN_EVERY_TREE, ...files })].filter(
          (path) => !path.startsWith('.git/'),
        );
        const repositories = nestedRepository ? [nestedRepository] : [];
        return withRepositories(root, repositories, () =>
          withFiles(root, files, () => answersIn(root, everyFile)),
        );
      },
    },
    (answers) => {
      const ignored = answers.flatMap((answer) => answer.ignored);
      const decided = answers.flatMap((answer) => Object.values(answer.deciders).filter(Boolean));
      assert.ok(
        ignored.length > answers.length * 5,
        'the lists should ignore a fair share of the files',
      );
      assert.ok(
        decided.length > answers.length * 5,
        'a fair share of the files should have a deciding line',
      );
    },
  );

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

  it('takes a file for tracked in any letter case under core.ignoreCase', async () => {
    const root = makeRepository({
      '.gitignore': '*.js\n',
      ...emptyFiles(['Lib/A.js', 'lib/a.js', 'lib/b.js']),
    });
    git(root, 'add', '-f', 'Lib/A.js');
    git(root, 'config', 'core.ignorecase', 'true');
    assert.deepEqual(await listView(root, 'git-ignored'), ['lib/b.js']);
    await assertAgrees(root);
  });

  it('stops at a nested repository, which has rules of its own', async () => {
    const root = makeRepository({
      '.gitignore': '*.log\nvendor/\n',
      'inner/.gitignore': '*.tmp\n',
      ...emptyFiles([
        'inner/a.log',
        'inner/a.tmp',
        'vendor/lib/x',
        'vendor/y',
        'fake/.git/x',
        'fake/a.log',
      ]),
    });
    for (const folder of ['inner', 'vendor/lib']) git(join(root, folder), 'init', '-q');
    assert.deepEqual(await listView(root, 'git-ignored'), [
      'fake/a.log',
      'vendor/lib/',
      'vendor/y',
    ]);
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
