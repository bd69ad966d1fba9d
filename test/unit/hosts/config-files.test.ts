import assert from 'node:assert/strict';
import { allFindings } from '../../../server/src/analysis/findings.js';
import { analyse, countsIn, findingsIn, hoverOn, selectedBy } from '../../support/engine.js';
import { checkFindings, checkFix } from '../../support/fixture.js';
import { emptyFiles, makeTree, writeFiles } from '../../support/tree.js';

/** A workspace whose document is saved with a byte-order mark and CRLF. */
const tree = (name: string, text: string, paths: string[] = [], others = {}) =>
  makeTree({ ...emptyFiles(paths), ...others, [name]: `\ufeff${text.replaceAll('\n', '\r\n')}` });

const SETTINGS = '.vscode/settings.json';

describe('.gitlab-ci.yml', () => {
  const NAME = '.gitlab-ci.yml';

  it('finds changes and exists wherever a rule can stand, each once', async () => {
    const text = [
      '.code: &code ["src/**/*"]',
      'workflow:\n  rules:\n    - changes: *code',
      'a:\n  rules:\n    - changes: { paths: ["src/**"], compare_to: main }\n      exists: [src/]\n    - changes: *code\n    - changes: !reference [.code]',
      'b:\n  only:\n    changes: ["*.{md,txt}"]\n  variables:\n    changes: x',
    ].join('\n');
    const root = tree(NAME, text, ['src/a', 'src/b/c', 'a.md']);
    assert.deepEqual(await countsIn(root, NAME), { 'src/**/*': '2 files', 'src/**': '1 file', 'src/': '2 files', '*.{md,txt}': '1 file' });
    assert.equal((await analyse(root, NAME)).spots().length, 4);
  });

  it('does not evaluate a variable or another project', async () => {
    const root = tree(NAME, 'a:\n  rules:\n    - changes: ["${DIR}/*"]\n    - exists: { paths: [Gemfile], project: a/b }\n');
    assert.match(await hoverOn(root, NAME, 'DIR'), /^Not evaluated\. GitLab fills in this variable/);
    assert.match(await hoverOn(root, NAME, 'Gemfile'), /^Not evaluated\. It is tried on another project/);
    assert.deepEqual(await findingsIn(root, NAME), []);
  });

  it('makes a final ** reach into subfolders', () =>
    checkFix(
      NAME,
      `
      a:
        rules:
          - changes: [src/**]
    #                     ^^ shallow-globstar warning
    `,
      `
      a:
        rules:
          - changes: [src/**/*]
    `,
      ['src/a/b.c'],
    ));

  it('flags a pattern that YAML reads as an alias', () =>
    checkFindings(
      NAME,
      `
      a:
        rules:
          - changes:
              - *.md
    #           ^^^^ unquoted-yaml
    `,
      ['a.md'],
    ));
});

describe('VS Code settings', () => {
  it('shows that false makes no exception', async () => {
    const root = tree(SETTINGS, '{ "files.exclude": {\n"**/*.lock": true,\n"keep/**": false } }', ['a.lock', 'keep/c.lock', 'keep/d']);
    assert.deepEqual(await countsIn(root, SETTINGS), { '**/*.lock': '2 files', 'keep/**': '2 files, 1 hidden by line 2' });
    assert.match(await hoverOn(root, SETTINGS, 'keep'), /^Is switched off, so it does not hide [^]*makes no exception/);
    assert.deepEqual(await findingsIn(root, SETTINGS), []);
  });

  it('lets false switch off a default, and in search an entry of files.exclude', async () => {
    const root = tree(
      SETTINGS,
      '{ "files.exclude": { "out": true }, "search.exclude": { "**/node_modules": false, "out": false, "*": false } }',
      ['node_modules/a', 'out/b', 'bower_components/c'],
    );
    assert.deepEqual(await selectedBy(root, SETTINGS, 'search.exclude'), ['bower_components/c']);
    assert.match(await hoverOn(root, SETTINGS, '**/node'), /^Switches off the inherited entry/);
  });

  it('hides a file only beside its sibling', async () => {
    const root = tree(SETTINGS, '{ "files.exclude": { "*.js": { "when": "$(basename).ts" } } }', ['a.js', 'a.ts', 'b.js']);
    assert.deepEqual(await countsIn(root, SETTINGS), { '*.js': '2 files, 1 without the sibling' });
  });

  it('tries the watcher’s patterns on the absolute path or from the folder', async () => {
    const root = makeTree(['a/tmp/x', 'b/y', 'c/z', 'd/b/y']);
    writeFiles(root, { [SETTINGS]: JSON.stringify({ 'files.watcherExclude': { '**/a/tmp/**': true, b: true, [`${root}/c`]: true } }) });
    assert.deepEqual((await selectedBy(root, SETTINGS)).sort(), ['a/tmp/x', 'b/y', 'c/z']);
  });

  it('starts a workspace file’s patterns from each of its folders', async () => {
    const text =
      '{ "folders": [{ "path": "../a" }, { "path": "../b" }], "settings": { "files.exclude": { "out": true, "**/*.o": true } } }';
    const root = tree('w/all.code-workspace', text, ['a/out/x', 'b/out/y', 'b/z.o', 'c/out/x', 'c/z.o', 'out/x']);
    assert.deepEqual(await countsIn(root, 'w/all.code-workspace'), { out: '2 files', '**/*.o': '1 file' });
  });

  it('mends an association that is written from the workspace folder', () =>
    checkFix(
      SETTINGS,
      `
      { "files.associations": { "views/*.html": "jinja" } }
    #                            ^^^^^^^^^^^^ relative-association
    `,
      `
      { "files.associations": { "**/views/*.html": "jinja" } }
    `,
      ['views/a.html'],
    ));
});

describe('biome.json', () => {
  it('narrows a tool’s list by files.includes', async () => {
    const root = tree('biome.json', '{ "files": { "includes": ["src/**", "!!**/gen"] },\n"linter": { "includes": ["**/*.js"] } }', [
      'src/a.js',
      'b.js',
      'node_modules/c.js',
    ]);
    assert.equal((await countsIn(root, 'biome.json'))['**/*.js'], '2 files, 1 not in files.includes');
  });

  it('flags a list of negations, unless it extends another', async () => {
    await checkFindings(
      'biome.json',
      `
      { "files": { "includes": ["!dist"] } }
    #                            ^^^^^ only-negations
    `,
    );
    await checkFindings('biome.json', '{ "extends": "//", "files": { "includes": ["!dist"] } }');
  });
});

describe('turbo.json', () => {
  const packages = {
    'pnpm-workspace.yaml': 'packages: [apps/*, "!apps/old"]',
    'apps/web/package.json': '{ "name": "web" }',
    'apps/api/package.json': '{}',
    'apps/old/package.json': '{}',
  };
  const files = ['apps/web/src/a', 'apps/api/src/a', 'apps/old/src/a', 'src/a', 'base.json'];

  it('tries a task’s patterns in the packages that it applies to', async () => {
    const tasks = {
      a: { inputs: ['$TURBO_DEFAULT$', 'src/**', '$TURBO_ROOT$/base.json', '.env*'], outputs: ['dist/**'] },
      'web#a': { inputs: ['src'] },
      '//#a': { inputs: ['src/*'] },
    };
    const root = tree('turbo.json', JSON.stringify({ tasks }, null, 1), files, packages);
    assert.deepEqual(await countsIn(root, 'turbo.json'), {
      'src/**': '2 files',
      '$TURBO_ROOT$/base.json': '1 file',
      '.env*': '0 files',
      'dist/**': '0 files',
      src: '1 file',
      'src/*': '1 file',
    });
    assert.deepEqual(await findingsIn(root, 'turbo.json'), []);
  });

  it('tries a package’s own configuration in that package', async () => {
    const root = tree(
      'apps/web/turbo.json',
      '{ "extends": ["//"], "tasks": { "a": { "inputs": ["src", "$TURBO_ROOT$/base.json"] } } }',
      files,
      { ...packages, 'turbo.json': '{}' },
    );
    assert.deepEqual((await selectedBy(root, 'apps/web/turbo.json')).sort(), ['apps/web/src/a', 'base.json']);
  });

  it('starts a list of negations from the default inputs', () =>
    checkFix(
      'turbo.json',
      `
      { "tasks": { "a": { "inputs": ["!*.md"] } } }
    #                                 ^^^^^ only-negations
    `,
      `
      { "tasks": { "a": { "inputs": ["$TURBO_DEFAULT$", "!*.md"] } } }
    `,
    ));
});

describe('Cargo.toml', () => {
  it('says what is packaged whatever the list says', async () => {
    const root = tree('Cargo.toml', '[package]\nexclude = ["*.md"]\n', ['README.md', 'NOTES.md']);
    assert.deepEqual(await countsIn(root, 'Cargo.toml'), { '*.md': '2 files, 1 always packaged' });
  });

  it('counts members as folders, the workspace’s own among them', async () => {
    const root = tree('Cargo.toml', '[workspace]\nmembers = ["crates/*"]\ndefault-members = ["."]\nexclude = ["crates/docs"]\n', [
      'crates/a/Cargo.toml',
      'crates/docs/x',
      'crates/f',
    ]);
    assert.deepEqual(await countsIn(root, 'Cargo.toml'), {
      'crates/*': '2 folders, 1 kept out by line 4',
      '.': '1 folder',
      'crates/docs': '1 folder',
    });
    assert.deepEqual(await findingsIn(root, 'Cargo.toml'), []);
  });

  it('flags exclude beside include', () =>
    checkFindings(
      'Cargo.toml',
      `
      [package]
      include = ["src"]
      exclude = ["*.bak"]
    # ^^^^^^^ overridden-field warning
    `,
      ['src/lib.rs'],
    ));

  it('flags a member without a manifest', () =>
    checkFindings(
      'Cargo.toml',
      `
      [workspace]
      members = ["crates/*", "gone"]
    #             ^^^^^^^^ member-without-manifest error
    #                         ^^^^ member-without-manifest error
    `,
      ['crates/a/Cargo.toml', 'crates/docs/x'],
    ));

  it('turns a wildcard in workspace.exclude into its folder', () =>
    checkFix(
      'Cargo.toml',
      `
      [workspace]
      exclude = ["examples/*"]
    #             ^^^^^^^^^^ wildcard-in-path
    `,
      `
      [workspace]
      exclude = ["examples"]
    `,
    ));
});

describe('Ruff', () => {
  const files = [
    '.mypy_cache/a.py',
    'foo.py',
    'foo_a.py',
    'foo_b/c.py',
    'a/foo.py',
    'a/foo_a.py',
    'a/foo_b/c.py',
    'directory/foo.py',
    'directory/sub/b.py',
    'a/directory/foo.py',
  ];
  const documented: [string, string[]][] = [
    ['.mypy_cache', ['.mypy_cache/a.py']],
    ['foo.py', ['a/directory/foo.py', 'a/foo.py', 'directory/foo.py', 'foo.py']],
    ['foo_*.py', ['a/foo_a.py', 'foo_a.py', 'foo_b/c.py']],
    ['directory/foo.py', ['directory/foo.py']],
    ['directory/*.py', ['directory/foo.py', 'directory/sub/b.py']],
    ['./directory/', ['directory/foo.py', 'directory/sub/b.py']],
  ];
  for (const [pattern, expected] of documented) {
    it(`excludes by ${pattern}`, async () => {
      assert.deepEqual((await selectedBy(tree('ruff.toml', `exclude = ["${pattern}"]`, files), 'ruff.toml')).sort(), expected);
    });
  }

  it('tries lint.exclude on files only', async () => {
    const root = tree('pyproject.toml', '[tool.ruff.lint]\nexclude = ["gen", "gen/*"]\n', ['gen/a/b.py']);
    assert.deepEqual(await countsIn(root, 'pyproject.toml'), { gen: '0 files', 'gen/*': '1 file' });
  });

  it('adds up per-file rules, outside the folders that Ruff skips', async () => {
    const root = tree('.ruff.toml', '[lint.per-file-ignores]\n"__init__.py" = ["E402", "F401"]\n"!src/**" = ["D"]\n', [
      'src/__init__.py',
      'a/__init__.py',
      '.venv/__init__.py',
    ]);
    assert.deepEqual(await countsIn(root, '.ruff.toml'), { '__init__.py': '2 files', '!src/**': '2 files' });
    assert.match(await hoverOn(root, '.ruff.toml', '__init'), /^Switches off .?E402.? and .?F401.? in files named/);
  });
});

describe('Hatch', () => {
  it('ranks artifacts over exclude over include', async () => {
    const text = '[tool.hatch.build.targets.sdist]\ninclude = ["/src"]\nexclude = ["*.so", "*.toml"]\nartifacts = ["b.so"]\n';
    const root = tree('pyproject.toml', text, ['src/a.py', 'src/a.so', 'src/b.so']);
    assert.deepEqual(await countsIn(root, 'pyproject.toml'), {
      '/src': '3 files, 1 left out by line 3',
      '*.so': '2 files, 1 packaged by line 4',
      '*.toml': '1 file, always in an sdist',
      'b.so': '1 file',
    });
  });

  it('fades include beside packages', () =>
    checkFindings(
      'hatch.toml',
      `
      [build.targets.wheel]
      packages = ["src/a"]
      include = ["data"]
    # ^^^^^^^ overridden-field hint
    `,
    ));
});

describe('globsight.custom', () => {
  const mapped = (custom: unknown[], files: object) =>
    makeTree({ ...emptyFiles(['a.js', 'sub/b.js', 'sub/c/d.js']), ...files, [SETTINGS]: JSON.stringify({ 'globsight.custom': custom }) });

  it('reads a file with one pattern a line, at any depth', async () => {
    const root = mapped([{ files: 'deploy.txt', dialect: 'gitignore' }], { 'sub/deploy.txt': '# remark\n*.js\n' });
    assert.deepEqual(await countsIn(root, 'sub/deploy.txt'), { '*.js': '2 files' });
  });

  it('reads fields and keys in the format of the file', async () => {
    const custom = [
      { files: ['sub/*.{json,toml}'], field: 'jobs.*.on', dialect: 'github-actions' },
      { files: 'sub/x.yml', field: 'owners', keys: true, base: 'workspace', dialect: 'vscode' },
    ];
    const root = mapped(custom, {
      'sub/x.json': '{ "jobs": [{ "on": "*.js" }] }',
      'sub/x.toml': '[jobs.a]\non = ["**.js"]',
      'sub/x.yml': 'owners:\n  sub/c: me\n',
      'x.json': '{ "jobs": [{ "on": "*" }] }',
    });
    assert.deepEqual(await Promise.all(['sub/x.json', 'sub/x.toml', 'sub/x.yml', 'x.json'].map((name) => countsIn(root, name))), [
      { '*.js': '1 file' },
      { '**.js': '2 files' },
      { 'sub/c': '1 file' },
      {},
    ]);
  });

  it('suggests the dialect that was meant', () =>
    checkFix(
      SETTINGS,
      `
      { "globsight.custom": [{ "files": "a", "dialect": "gitingore" }] }
    #                                                   ^^^^^^^^^^^ invalid-custom-setting error
    `,
      `
      { "globsight.custom": [{ "files": "a", "dialect": "gitignore" }] }
    `,
    ));

  it('says what is wrong with each bad item, and passes over it', async () => {
    const root = mapped(
      [
        3,
        { files: 1, dialect: 'posix' },
        { files: 'a.js' },
        { files: 'a.js', dialect: 'posix', keys: 'yes' },
        { files: 'b', dialect: 'posix', feild: 'x' },
      ],
      {},
    );
    assert.deepEqual(
      (await findingsIn(root, SETTINGS)).map(({ message }) => message.split('. ')[0]),
      [
        'An item must be an object with `files` and `dialect`',
        '`files` must be a glob or a list of globs',
        '`dialect` is missing',
        '`keys` must be `true` or `false`',
        'There is no property `feild`',
      ],
    );
    assert.deepEqual((await analyse(root, 'a.js')).rows, []);
  });
});

describe('half-typed configuration files', () => {
  const documents = {
    '.github/workflows/a.yml': "on:\n  push:\n    paths: ['a/**', '!b?']\n    tags: [v*]\nenv:\n  A: ${{ hashFiles('it''s', f(x), '') }}\n",
    '.gitlab-ci.yml': 'a:\n  rules:\n    - changes: &c ["{a,b}/*", $X]\n    - exists: *c\n',
    [SETTINGS]:
      '{"files.exclude":{" {a,[b]}/":{"when":"x"}},"files.associations":{"*/**/a":"b"},"globsight.custom":[{"files":["a"],"keys":true}]}',
    'biome.json': '{"files":{"includes":["**/","!!./{a,b}"]}}',
    'turbo.json': '{"tasks":{"a#b":{"inputs":["!$TURBO_ROOT$/{a,$}/","./"]},"c":{"outputs":["../a"]}}}',
    'Cargo.toml': '[package]\ninclude = ["!", "a\\\\/"]\n[workspace]\nmembers = ["./a/*", ""]\nexclude = ["a/*"]\n',
    'pyproject.toml':
      '[tool.ruff]\nexclude = ["./a", "?*"]\nper-file-ignores = {"!a*" = ["D"]}\n[tool.hatch.build]\ninclude = ["a/**/", ""]\n',
  };
  for (const [name, text] of Object.entries(documents)) {
    it(`keeps every range inside ${name}`, async () => {
      const root = makeTree(['a/b']);
      let spots = 0;
      for (let end = 0; end <= text.length; end++) {
        writeFiles(root, { [name]: text.slice(0, end) });
        const analysis = await analyse(root, name);
        for (const list of analysis.lists) await analysis.survey(list).done;
        spots += analysis.spots().length;
        const spans = [...analysis.spots().map(({ entry }) => entry.span), ...(await allFindings(analysis)).map(({ span }) => span)];
        assert.ok(
          spans.every((span) => span.start >= 0 && span.start <= span.end && span.end <= end),
          text.slice(0, end),
        );
      }
      assert.ok(spots > 0);
    });
  }
});
