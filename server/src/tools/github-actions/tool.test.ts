import assert from 'node:assert/strict';
import { applyEdits } from '#shared/text/span.js';
import { analyse, countsIn, hoverOn, selectedBy } from '#test/support/engine.js';
import { checkFindings, checkFix } from '#test/support/fixture.js';
import { emptyFiles, git, makeRepository, makeTree, writeFiles } from '#test/support/tree.js';

const WORKFLOW = '.github/workflows/check.yml';
const filter = (name: string, list: string[]) => ({
  [WORKFLOW]: `on:\n  push:\n    ${name}: ${JSON.stringify(list)}\n`,
});

describe('GitHub Actions filters', () => {
  const documented: [list: string[], matches: string[], misses: string[]][] = [
    [['*'], ['README.md', 'server.rb'], ['docs/a.md']],
    [['*.jsx?'], ['page.js', 'page.jsx'], ['page.jsxx']],
    [['**.js'], ['index.js', 'js/index.js', 'src/js/app.js'], ['a.ts']],
    [['docs/*'], ['docs/README.md'], ['docs/mona/octocat.txt']],
    [['docs/**'], ['docs/README.md', 'docs/mona/octocat.txt'], ['a/docs/b']],
    [['docs/**/*.md'], ['docs/README.md', 'docs/a/markdown/file.md'], ['docs/a.txt']],
    [['**/docs/**'], ['docs/hello.md', 'space/docs/plan/space.doc'], ['mydocs/a']],
    [['**/README.md'], ['README.md', 'js/README.md'], ['js/a.md']],
    [['**/*src/**'], ['a/src/app.js', 'my-src/code/js/app.js'], ['srcs/a']],
    [['**/migrate-*.sql'], ['db/sept/migrate-v1.sql', 'migrate-10909.sql'], ['db/a.sql']],
    [['*.md', '!README.md'], ['hello.md'], ['README.md', 'docs/hello.md']],
    [['*.md', '!README.md', 'README*'], ['README.doc', 'README.md', 'hello.md'], ['a.doc']],
    [['v[12].[0-9]+.[0-9]+'], ['v1.10.1', 'v2.0.0'], ['v3.0.0', 'v1..1']],
  ];
  for (const [list, matches, misses] of documented) {
    it(`follows the cheat sheet for ${list.join(', ')}`, async () => {
      const root = makeTree({ ...emptyFiles([...matches, ...misses]), ...filter('paths', list) });
      assert.deepEqual((await selectedBy(root, WORKFLOW)).sort(), matches);
    });
  }

  it('counts what can be committed, and a submodule as one path', async () => {
    const root = makeRepository({
      ...emptyFiles(['a.js', 'out/b.js', 'vendor/']),
      '.gitignore': 'out\n',
      ...filter('paths', ['**.js', 'vendor']),
    });
    git(root, 'update-index', '--add', '--cacheinfo', `160000,${'1'.repeat(40)},vendor`);
    assert.deepEqual(await countsIn(root, WORKFLOW), { '**.js': '1 file', vendor: '1 folder' });
  });

  it('previews branches and tags against loose, packed and remote refs', async () => {
    const root = makeRepository({
      [WORKFLOW]:
        "\ufeffon:\r\n  push:\r\n    branches: ['*', 'topic/**', '!topic/two', gone]\r\n    tags: ['v[0-9]+']\r\n",
    });
    git(root, 'commit', '-qm', 'Start', '--allow-empty');
    for (const ref of ['heads/topic/one', 'tags/v1', 'remotes/origin/main'])
      git(root, 'update-ref', `refs/${ref}`, 'HEAD');
    git(root, 'pack-refs', '--all');
    for (const ref of ['remotes/origin/topic/two', 'remotes/origin/HEAD', 'tags/v10'])
      git(root, 'update-ref', `refs/${ref}`, 'HEAD');
    assert.deepEqual(await countsIn(root, WORKFLOW), {
      '*': '1 branch',
      'topic/**': '2 branches, 1 of them left out by `!topic/two`',
      '!topic/two': '1 branch',
      gone: '0 branches',
      'v[0-9]+': '2 tags',
    });
    assert.match(
      await hoverOn(root, WORKFLOW, '*'),
      /^Runs the workflow for all branches; `\*` does not match `\/`/,
    );
  });

  it('does not guess at brackets that GitHub does not document', async () => {
    assert.match(
      await hoverOn(makeTree(filter('paths', ['[!a].js'])), WORKFLOW, '[!a'),
      /^Not evaluated/,
    );
  });

  it('flags a filter beside its -ignore form', () =>
    checkFindings(
      WORKFLOW,
      `
      on:
        push:
          branches: [missing]
          branches-ignore: [wip]
    #     ^^^^^^^^^^^^^^^ conflicting-filters error
    `,
    ));

  it('starts a list of negations from everything', () =>
    checkFix(
      WORKFLOW,
      `
      on:
        push:
          branches:
            - '!wip'
    #          ^^^^ only-negations
    `,
      `
      on:
        push:
          branches:
            - '**'
            - '!wip'
    `,
    ));

  it('shortens a full ref name', () =>
    checkFix(
      WORKFLOW,
      `
      on:
        push:
          tags: [refs/tags/v*]
    #            ^^^^^^^^^^ full-ref-name
    `,
      `
      on:
        push:
          tags: [v*]
    `,
    ));

  it('flags a pattern that YAML reads as an alias', () =>
    checkFindings(
      WORKFLOW,
      `
      on:
        push:
          tags:
            - *-rc
    #         ^^^^ unquoted-yaml
    `,
    ));
});

describe('hashFiles()', () => {
  const steps = (...lines: string[]) => ({
    [WORKFLOW]: `jobs:\n  a:\n    steps:\n${lines.map((line) => `      - ${line}\n`).join('')}`,
  });

  it('finds calls in expressions and conditions, and nowhere else', async () => {
    const root = makeTree({
      ...emptyFiles(['a.lock', 'b/c.lock', "it's"]),
      ...steps(
        "name: ${{ hashFiles('**/*.lock', '!b') }}-${{ 'hashFiles(''x'')' }}",
        "if: hashfiles('it''s') != ''",
        "run: echo hashFiles('y')",
      ),
    });
    assert.deepEqual(await countsIn(root, WORKFLOW), {
      '**/*.lock': '2 files, 1 of them left out by `!b`',
      '!b': '1 file',
      "it's": '1 file',
    });
  });

  it('does not evaluate a computed argument', async () => {
    const root = makeTree(steps("name: ${{ hashFiles(format('{0}/a', matrix.dir)) }}"));
    assert.match(
      await hoverOn(root, WORKFLOW, 'format'),
      /^Not evaluated\. Its value is known only when the workflow runs/,
    );
  });

  it('expects a match only where no earlier step can have made the file', async () => {
    const call = "name: ${{ hashFiles('a') }}";
    const { lists } = await analyse(
      makeTree(steps('uses: actions/checkout@v4', call, 'run: make', call)),
      WORKFLOW,
    );
    assert.deepEqual(
      lists.map((list) => list.about),
      ['existing', 'any'],
    );
  });

  it('writes through both levels of quoting', async () => {
    const analysis = await analyse(makeTree(steps("name: '${{ hashFiles(''a'') }}'")), WORKFLOW);
    assert.match(
      applyEdits(analysis.file.text, [analysis.lists[0].entries[0].source.split!(["b'", 'c'])!]),
      /hashFiles\(''b'''''', ''c''\)/,
    );
  });

  it('starts from the top of the repository in an action', async () => {
    const root = makeRepository(['go.sum']);
    writeFiles(root, {
      'ci/setup/action.yml':
        "runs:\n  steps:\n    - with:\n        key: ${{ hashFiles('go.sum') }}\n",
    });
    assert.deepEqual(await countsIn(root, 'ci/setup/action.yml'), { 'go.sum': '1 file' });
  });
});
