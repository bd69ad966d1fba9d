import assert from 'node:assert/strict';
import { analyse, countsIn, findingsIn, hoverOn, verdictsIn } from '#test/support/engine.js';
import { checkFindings, checkFix } from '#test/support/fixture.js';
import { assertFound, foundIn } from '#test/support/tool-findings.js';
import { emptyFiles, git, makeRepository, writeFiles } from '#test/support/tree.js';

const GITHUB = '.github/CODEOWNERS';
const GITLAB = '.gitlab/CODEOWNERS';

/** `expected` gives, by path, the owners that the sections add up to. */
async function assertOwners(name: string, lines: string[], expected: Record<string, string>) {
  const paths = Object.keys(expected);
  const root = makeRepository({ ...emptyFiles(paths), [name]: lines.join('\n') });
  const analysis = await analyse(root, name);
  const matchSet = await analysis.scan(analysis.lists[0]).done;
  const actual = Object.fromEntries(paths.map((path) => [path, '']));
  for (const {
    path,
    mark: { entries, verdict },
  } of matchSet.matches()) {
    const deciders = new Set(entries.map((entry) => (verdict.seenBy?.(entry) ?? verdict).decider));
    const relative = path.slice(root.length + 1);
    if (relative in actual)
      actual[relative] = [...deciders]
        .flatMap(({ effect }) => /^owned by (.*)/.exec(effect.state)?.[1] ?? [])
        .join(' ');
  }
  assert.deepEqual(actual, expected);
}

describe('CODEOWNERS on GitHub', () => {
  it('gives a file to the last line that matches', () =>
    assertOwners(GITHUB, ['* @a @b', '*.js @js #why @not', '*.go go@example.com', 'my\\ file @c'], {
      'x.md': '@a @b',
      'deep/x.js': '@js',
      'x.go': 'go@example.com',
      'my file': '@c',
      'X.JS': '@a @b',
    }));

  it('takes a folder’s contents, except after a final star', () =>
    assertOwners(GITHUB, ['/build/out/ @build', 'docs/* @docs', 'apps/ @apps', '**/logs @logs'], {
      'build/out/deep/x': '@build',
      'x/build/out/x': '',
      'docs/a.md': '@docs',
      'docs/deep/a.md': '',
      'x/docs/a.md': '',
      'x/apps/deep/x': '@apps',
      'x/y/logs/x': '@logs',
    }));

  it('lets a later line clear or change the owner inside a folder', () =>
    assertOwners(GITHUB, ['/apps/ @a', '/apps/free', '/apps/other @b'], {
      'apps/x': '@a',
      'apps/free/x': '',
      'apps/other/x': '@b',
    }));

  it('skips a line with `!`, brackets or a bad owner', () =>
    assertOwners(GITHUB, ['* @a', '!x @b', '[xy] @c', 'y team', '\\[id\\].js @d'], {
      x: '@a',
      '!x': '@a',
      y: '@a',
      '[xy]': '@a',
      '[id].js': '@d',
    }));

  it('names the owners, also with a BOM and CRLF', async () => {
    const root = makeRepository({
      [GITHUB]: '\ufeff*.md @a @b\r\n/docs/ @c\r\n',
      '.gitignore': 'out\n',
      ...emptyFiles(['a.md', 'docs/b.md', 'out/c.md']),
    });
    assert.match(
      await hoverOn(root, GITHUB, '*.md'),
      /^Makes `@a` and `@b` the owners of files and folders ending in `.md`, at any depth\./,
    );
    assert.deepEqual(await countsIn(root, GITHUB), {
      '*.md': '2 files, 1 of them given different owners by line 2',
      '/docs/': '1 file',
    });
  });

  it('counts a submodule as one item, checked out or not', async () => {
    const root = makeRepository({
      [GITHUB]: '/here @a\n/absent @a\n',
      'here/x': '',
      'absent/': '',
    });
    git(`${root}/here`, 'init', '-q');
    git(root, 'update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},absent`);
    assert.deepEqual(await countsIn(root, GITHUB), { '/here': '1 folder', '/absent': '1 folder' });
  });

  it('rejects brackets', () =>
    checkFindings(
      GITHUB,
      `
      /app/[id]/ @a
    #      ^^^^ unsupported-syntax error
    `,
    ));

  it('escapes a space in a path', () =>
    checkFix(
      GITHUB,
      `
      /user guide/ @a
    #       ^^^^^^ invalid-owner error
    `,
      '/user\\ guide/ @a',
      ['user guide/a.md'],
    ));

  it('finds an owner with no pattern, and one with no @', async () => {
    assert.deepEqual(await foundIn(GITHUB, '@org/team\n'), {
      found: ['invalid-owner: @org/team'],
      fixed: '* @org/team\n',
    });
    assert.deepEqual(await foundIn(GITHUB, '* org/team\n'), {
      found: ['invalid-owner: org/team'],
      fixed: '* @org/team\n',
    });
  });

  it('stays quick with 5,000 rules', async () => {
    const folders = Array.from({ length: 5000 }, (_, index) => `team${index % 50}/part${index}`);
    const root = makeRepository({
      [GITHUB]: folders
        .map(
          (folder, index) =>
            `${index % 5 ? `/${folder}/` : `**/part${index}/*.ts`} @owner${index}\n`,
        )
        .join(''),
    });
    writeFiles(
      root,
      folders.filter((_, index) => index % 3 === 0).map((folder) => `${folder}/index.ts`),
    );
    const started = process.cpuUsage();
    const counts = Object.values(await countsIn(root, GITHUB));
    assert.ok(process.cpuUsage(started).user < 5_000_000);
    assert.equal(counts.filter((count) => count === '1 file').length, 1667);
  });
});

describe('CODEOWNERS on GitLab', () => {
  it('floats every pattern without a leading slash, and takes contents only after a final one', () =>
    assertOwners(GITLAB, ['in/a.md @a', '/docs/ @b', '/lib @c', '/src/** @d'], {
      'x/in/a.md': '@a',
      'docs/deep/x': '@b',
      'lib/x': '',
      'src/x': '@d',
      'src/deep/x': '',
    }));

  it('adds up sections, whose names ignore case', () =>
    assertOwners(
      GITLAB,
      [
        '* @all',
        '[Docs][2] @docs',
        '*.md',
        'in/*.md @in',
        '^[Other]',
        'a.md @other',
        '[DOCS]',
        'b.md @b',
      ],
      { 'a.md': '@all @docs @other', 'in/a.md': '@all @in @other', 'b.md': '@all @b' },
    ));

  it('lets an exclusion win anywhere in its section only', () =>
    assertOwners(
      GITLAB,
      [
        '[Ruby]',
        '*.rb @ruby',
        '!/config/**/*.rb',
        '/config/routes.rb @late',
        '[Config]',
        '/config/ @ops',
      ],
      { 'a.rb': '@ruby', 'config/routes.rb': '@ops' },
    ));

  it('moves a repeated pattern to its last place, however it is spelled', async () => {
    await assertOwners(GITLAB, ['*.js @a', '/x.js @b', '*.js @c'], { 'x.js': '@c', 'y.js': '@c' });
    await assertOwners(GITLAB, ['docs/ @a', '*.md @b', '/**/docs/**/* @c'], {
      'docs/x.md': '@c',
      'x.md': '@b',
    });
  });

  it('drops an exclusion that a later line repeats with an owner', async () => {
    const lines = [
      '![#]a',
      '!#b',
      '[Other]',
      '!e',
      '[codeowners]',
      '\\#b @b',
      'e @e',
      '**/[#]a @a',
    ];
    await assertOwners(GITLAB, lines, { '#a': '', '#b': '@b', e: '@e' });
  });

  /** Each finding as "line: code". */
  async function runRules(...lines: string[]): Promise<string[]> {
    const text = lines.join('\n');
    const findings = await findingsIn(
      makeRepository({ [GITLAB]: text, 'x.js': '', 'y.js': '' }),
      GITLAB,
    );
    return findings.map(
      ({ code, span }) => `${text.slice(0, span.start).split('\n').length}: ${code}`,
    );
  }

  it('reports the lines that a repeated pattern overrules, and not the repeat', async () => {
    assert.deepEqual(await runRules('*.js @a', '/x.js @b', '*.js @a'), [
      '1: redundant-pattern',
      '2: shadowed-pattern',
    ]);
    assert.deepEqual(await runRules('*.js @a', '[Other]', '*.js @b'), []);
  });

  it('does not call a line redundant that takes a file back from another owner', async () => {
    assert.deepEqual(await runRules('* @a', '*.js @b', '/x.js @a'), []);
    assert.deepEqual(await runRules('* @a', '*.js @b', '/x.js @a', '!/y.js'), []);
  });

  it('reports a line under an exclusion, unless it replaces the exclusion', async () => {
    assert.deepEqual(await runRules('* @a', '!*.js', '/x.js @b'), ['3: shadowed-pattern']);
    assert.deepEqual(await runRules('!*.js', '*.js @a'), []);
  });

  it('finds a pattern that is read as a section, and an unclosed header', async () => {
    assert.deepEqual(await foundIn(GITLAB, '[Dd]ocs/ @a\n[Fine][2] @b\n[Open\n'), {
      found: ['misread-section: [Dd]ocs/ @a', 'misread-section: [Open'],
      fixed: '**/[Dd]ocs/ @a\n[Fine][2] @b\n[Open\n',
    });
  });
});

describe('CODEOWNERS: whose file it is', () => {
  const hover = (text: string, others = {}, remote?: string) => {
    const root = makeRepository({ CODEOWNERS: text, ...others });
    if (remote) git(root, 'remote', 'add', 'origin', remote);
    return hoverOn(root, 'CODEOWNERS', '*');
  };

  it('goes by sections, then the remote, then other files, and says what is assumed', async () => {
    assert.match(
      await hover('[Docs]\n* @a\n', {}, 'git@github.example:a/b'),
      /Globsight uses GitLab’s rules here, since the file has sections/,
    );
    assert.match(
      await hover('* @a\n', { '.github/x': '' }, 'https://me@gitlab.example/github/b'),
      /Globsight uses GitLab’s rules here, since the repository’s remote/,
    );
    assert.match(
      await hover('* @a\n', { '.gitlab-ci.yml': '' }),
      /GitLab’s rules are assumed, since the repository has `.gitlab-ci.yml`/,
    );
    assert.match(
      await hover('* @a\n'),
      /GitHub’s rules are assumed\. GitLab’s rules are different/,
    );
  });

  it('warns of a file that another one comes before', async () => {
    await assertFound('CODEOWNERS', '* @a\n', ['unread-codeowners: * @a'], { [GITHUB]: '* @b\n' });
    await assertFound(GITLAB, '* @a\n', ['unread-codeowners: * @a'], {
      'docs/CODEOWNERS': '* @b\n',
    });
    await assertFound(GITHUB, '* @a\n', [], { CODEOWNERS: '* @b\n' });
    await assertFound('CODEOWNERS', '* @a\n', [], { [GITHUB]: { link: '../CODEOWNERS' } });
  });

  it('shows a file elsewhere from its own folder, with no findings', async () => {
    const name = 'packages/a/CODEOWNERS';
    const root = makeRepository({ [name]: '/src/ @a\n/none someone\n', 'packages/a/src/x': '' });
    assert.equal((await verdictsIn(root, name, ['packages/a/src/x']))[0].selected, true);
    assert.match(await hoverOn(root, name, '/src'), /This file is shown as if it were there/);
    await checkFindings(name, '/none someone\n/missing @a');
  });
});
