import assert from 'node:assert/strict';
import { previewOf } from '#server/features/preview.js';
import { analyse, countsIn, hoverOn } from '../support/engine.js';
import { emptyFiles, makeRepository, type Files } from '../support/tree.js';

const WORKFLOW = '.github/workflows/a.yml';

/** The panel's heading, with the cursor at the `‸` of a document. */
async function panel(name: string, marked: string, files: Files = {}, scope?: 'outcome') {
  const offset = marked.indexOf('‸');
  const root = makeRepository({ ...files, [name]: marked.replace('‸', '') });
  const preview = previewOf(await analyse(root, name), offset, { scope, fallback: true });
  await preview.done;
  const { title, message } = preview.snapshot();
  return `${title} · ${message}`;
}

describe('the list that the cursor means', () => {
  const push = 'on:\n  push:\n    branches:\n      - main\n';
  const cases: Record<string, [name: string, text: string, title: string][]> = {
    YAML: [
      [WORKFLOW, `${push}    paths-‸ignore:\n      - a\n`, 'on.push.paths-ignore'],
      [WORKFLOW, `${push}‸    paths-ignore:\n      - a\n`, 'on.push.paths-ignore'],
      [WORKFLOW, `${push}    paths-ignore: # docs‸\n      - a\n`, 'on.push.paths-ignore'],
      [WORKFLOW, `${push}    paths-ignore:‸\n    tags: [v1]\n`, 'on.push.paths-ignore'],
      [WORKFLOW, `${push}    ‸paths: []\n    tags: [v1]\n`, 'on.push.paths'],
      [WORKFLOW, `${push}      - ‸\n    paths:\n      - a\n`, 'on.push.branches'],
      [WORKFLOW, `${push}‸\n    paths:\n      - a\n`, 'on.push.branches'],
      [WORKFLOW, `${push}  pull_‸request:\n    paths:\n      - a\n`, 'on.pull_request.paths'],
      [
        WORKFLOW,
        'on:\n  push:\n    paths: &a [a]\n    tags: [v1]\n  pull_request:\n    pa‸ths: *a\n    branches: [b]\n',
        'on.push.paths',
      ],
      [
        WORKFLOW,
        'jobs:\n  a:\n    steps:\n      - uses: dorny/paths-filter@v3\n        with:\n          filters: |\n            a:\n              - a\n            ‸b:\n              - b\n',
        'with.filters.b (line 10)',
      ],
    ],
    JSON: [
      ['tsconfig.json', '{\n"include": ["a"],\n"exc‸lude": [\n"b"\n]\n}', 'exclude'],
      ['tsconfig.json', '{ "include": ["a"], "exc‸lude": ["b"] }', 'exclude'],
      ['tsconfig.json', '{ "include": ["a"], "exclude":‸ ["b"] }', 'b'],
      ['tsconfig.json', '{ "include": ["a"], "exclude": [‸] }', 'exclude'],
      ['tsconfig.json', '{\n"include": [\n"a"\n],‸\n"exclude": ["b"]\n}', 'include'],
      ['tsconfig.json', '{\n‸  "include": ["a"]\n}', 'a'],
      ['.lintstagedrc.json', '{ "*.js": "a", "*.‸ts": "b" }', '*.ts'],
    ],
    TOML: [
      ['ruff.toml', 'include = ["a"]\nexc‸lude = [\n"b",\n]\n', 'exclude'],
      ['ruff.toml', 'include = ["a"]\nlint.exc‸lude = ["b"]\n', 'lint.exclude'],
      [
        'ruff.toml',
        'include = ["a"]\n[lint.per-‸file-ignores]\n"b" = ["E1"]\n',
        'lint.per-file-ignores',
      ],
      ['ruff.toml', 'include = ["a"]\n[for‸mat]\nexclude = ["b"]\n', 'format.exclude'],
    ],
    JavaScript: [
      [
        'vitest.config.ts',
        "export default defineConfig({ test: { include: ['a'], exc‸lude: ['b'] } });",
        'test.exclude',
      ],
      [
        'vitest.config.ts',
        "const b = ['b'];\nexport default { test: {\ninclude: ['a'],\nexc‸lude: b,\n} };",
        'test.exclude',
      ],
      [
        'eslint.config.js',
        "export default [\n{ files: ['a'] },\n{\nfi‸les: [\n'b',\n],\nrules: {} },\n];",
        'files (line 5)',
      ],
    ],
    INI: [
      ['.flake8', '[flake8]\nfilename = a\nexc‸lude =\n  b\n', 'flake8.exclude'],
      ['.coveragerc', '[run]\nomit = a\n[rep‸ort]\nomit =\n  b\n', 'report.omit'],
    ],
    XML: [
      [
        'a.csproj',
        '<Project><ItemGroup>\n<Compile Include="a*" Exc‸lude="b*" />\n</ItemGroup></Project>',
        'Exclude (line 2)',
      ],
      [
        'a.csproj',
        '<Project><ItemGroup>\n<Compile Include="a*" />\n<No‸ne\nRemove="b*" />\n</ItemGroup></Project>',
        'Remove (line 4)',
      ],
    ],
  };
  for (const [syntax, rows] of Object.entries(cases))
    it(`in ${syntax}`, async () => {
      for (const [name, text, title] of rows)
        assert.equal((await panel(name, text)).split(' · ')[0], title, text);
    });
});

describe('the words of the panel', () => {
  const branches = (...names: string[]): Promise<string> =>
    panel(
      WORKFLOW,
      "on:\n  push:\n    ‸branches: ['v*']\n",
      Object.fromEntries(names.map((name) => [`.git/refs/heads/${name}`, '0'.repeat(40)])),
    );

  it('agree with a count of none, one or more', async () =>
    assert.deepEqual(
      [await branches(), await branches('v1'), await branches('v1', 'v2')],
      [
        'on.push.branches · This list matches no branches.',
        'on.push.branches · 1 branch starts this workflow.',
        'on.push.branches · 2 branches start this workflow.',
      ],
    ));

  it('tell a list that is overruled from one that matches nothing', async () => {
    const files = emptyFiles(['a/b.txt', 'a/c.txt']);
    assert.match(
      await panel('pytest.ini', '[pytest]\n‸testpaths = a\n', files),
      /This list has matches, but affects no files\. `a` matches 2 files; none is a Python file\.$/,
    );
    assert.match(
      await panel('.gitignore', '‸\n!b.txt\n', files),
      /Only the exceptions in this list match any files\.$/,
    );
  });

  it('give no count for patterns that are not evaluated', async () => {
    assert.match(
      await panel('a.sh', '‸\nls $A/*\n'),
      /^script · Globsight cannot evaluate the pattern `\$A\/\*`\. The pattern contains/,
    );
    assert.match(
      await panel('a.sh', '‸\nls $A/* *.sh\n'),
      /^script · 1 file matches\. Globsight cannot evaluate the pattern `\$A\/\*`\./,
    );
  });

  it('speak of the largest files only where there are several', async () => {
    const pack = (files: Files) =>
      panel('package.json', '{"name":"a","files":["‸a"]}', files, 'outcome');
    assert.equal(await pack({}), 'npm package · 1 file, 26 B.');
    assert.equal(
      await pack({ a: '1234' }),
      'npm package · 2 files, 30 B in total. The largest come first.',
    );
  });
});

describe('the words for matches that are overruled', () => {
  it('say "none" for all that are not something', async () => {
    const root = makeRepository({
      'pytest.ini': '[pytest]\ntestpaths = one two\n',
      ...emptyFiles(['one/a.txt', 'two/a.txt', 'two/b.txt']),
    });
    assert.deepEqual(await countsIn(root, 'pytest.ini'), {
      one: '1 file, which is not a Python file',
      two: '2 files; none is a Python file',
    });
    assert.match((await hoverOn(root, 'pytest.ini', 'two'))!, / None is a Python file\./);
  });

  it('say "also" where the other line agrees', async () => {
    const root = makeRepository({
      '.gitignore': 'a*\n*.log\n',
      ...emptyFiles(['a.log', 'ab.log']),
    });
    assert.equal((await countsIn(root, '.gitignore'))['a*'], '2 files, also matched by line 2');
  });

  it('say what becomes of them where the causes differ', async () => {
    const root = makeRepository({
      'tsconfig.json': '{ "include": ["src"], "exclude": ["src/b.ts"] }',
      ...emptyFiles(['src/a.ts', 'src/b.ts', 'src/c.js']),
    });
    assert.equal(
      (await countsIn(root, 'tsconfig.json')).src,
      '3 files, 2 of them left out (reasons vary)',
    );
  });
});

describe('a made-up miss', () => {
  it('is left out for what does nothing to files', async () => {
    const root = makeRepository({
      'package.json': '{ "scripts": { "a": "cross-env DEBUG=app:* node a; pip install a[dev]" } }',
      '.vscode/settings.json': '{ "files.exclude": { "*.log": false } }',
    });
    for (const [name, needle] of [
      ['package.json', 'app:*'],
      ['package.json', '[dev]'],
      ['.vscode/settings.json', '*.log'],
    ])
      assert.doesNotMatch((await hoverOn(root, name, needle))!, /would miss/);
  });

  it('blames a star only where that is the cause', async () =>
    assert.match(
      (await hoverOn(makeRepository({ '.gitignore': '/log*\n' }), '.gitignore', 'log'))!,
      /It would miss `web\/log\w*`: the pattern starts from this folder\./,
    ));
});
