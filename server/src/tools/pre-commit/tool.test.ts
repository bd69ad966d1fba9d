import assert from 'node:assert/strict';
import { partsOf } from '#shared/explain/parts.js';
import { completionsAt } from '#server/edits/completions.js';
import { renameEdits } from '#server/edits/renames.js';
import { reasonsFor } from '#server/features/why.js';
import { analyse, findingsIn, hoverOn, selectedBy, viewOf } from '#test/support/engine.js';
import { checkFindings, checkFix } from '#test/support/fixture.js';
import { makeTree, writeFiles } from '#test/support/tree.js';

const NAME = '.pre-commit-config.yaml';
const FILES = [
  'doc/conf.py',
  'app/docking.py',
  'app/migrations/one.py',
  'tests/a.py',
  'Dockerfile',
];

function treeWith(config: object, files = FILES): string {
  const root = makeTree(files);
  writeFiles(root, { [NAME]: JSON.stringify(config) });
  return root;
}

function withHook(hook: object, repo = 'local'): object {
  return { repos: [{ repo, hooks: [{ id: 'a', ...hook }] }] };
}

async function runRules(config: object, files?: string[]): Promise<string[]> {
  const findings = await findingsIn(treeWith(config, files), NAME);
  return findings.map(({ severity, code, fixes }) => `${severity} ${code}: ${fixes[0]?.title}`);
}

describe('pre-commit', () => {
  it('says what a regex matches', async () => {
    const meanings = {
      'doc/*': 'files whose path contains `doc`',
      '^app/.*\\.py$': 'files whose path starts with `app/` and ends in `.py`',
      '\\.[jt]sx?$': 'files whose path ends in `.js`, `.jsx`, `.ts` or `.tsx`',
      '(?x)^( a | b )$ # c': 'files whose path is `a` or `b`',
      '^.+\\.c$': 'files whose path ends in `.c`, after at least one character',
      '^(?!doc/)': 'files whose path does not start with `doc/`',
      'setup.py':
        'files whose path contains `setup.py`; a `.` with no backslash before it matches any character',
      '^(a|b|)': 'every file, since it finds a match in any path',
    };
    for (const [exclude, meaning] of Object.entries(meanings)) {
      const hover = await hoverOn(
        treeWith({ exclude }, []),
        NAME,
        JSON.stringify(exclude).slice(1),
      );
      assert.equal(hover?.split('\n')[0], `A regex, not a glob. Skips ${meaning}.`);
    }
  });

  it('counts a hook’s files among those of its types that the top lets through', async () => {
    const root = treeWith({
      exclude: '^doc/',
      ...withHook({ files: '[dD]oc', types: ['python'] }),
    });
    assert.deepEqual(await selectedBy(root, NAME, 'repos.0.hooks.0.files'), ['app/docking.py']);
    const reasons = await reasonsFor(`${root}/doc/conf.py`, viewOf(root));
    const own = reasons.filter(({ tool }) => tool === 'pre-commit');
    assert.deepEqual(
      own.map(({ verdict, decider }) => [verdict, decider?.source.text]),
      [['skipped', '^doc/']],
    );
  });

  it('gives a rejected glob the regex that was meant', async () => {
    const fixes = {
      '*.py': '\\.py$',
      '**/x': '(^|/)x$',
      'src/**/*.{c,h}': '^src/(.*/)?[^/]*\\.(c|h)$',
      '^(*.md|doc/**)$': '^(.*\\.md|doc/.*)$',
    };
    for (const [files, fix] of Object.entries(fixes))
      assert.deepEqual(await runRules({ files }, []), [`error invalid-regex: Write ${fix}`]);
    assert.deepEqual(await runRules({ files: '(a' }), ['error invalid-regex: undefined']);
  });

  it('warns of a glob only for a file whose fate no reading of it gives', async () => {
    const cases: [object, string?][] = [
      [{ exclude: 'doc/*' }, 'warning glob-as-regex: Write ^doc/'],
      [{ files: 'tests/*.py' }, 'warning glob-as-regex: Write ^tests/[^/]*\\.py$'],
      [{ exclude: 'migrations/*' }],
      [{ files: 'tests/*.py', exclude: '^tests/' }, 'hint glob-as-regex: Write ^tests/[^/]*\\.py$'],
      [withHook({ exclude: 'doc/*', types: ['yaml'] }), 'hint glob-as-regex: Write ^doc/'],
    ];
    for (const [config, ...findings] of cases) assert.deepEqual(await runRules(config), findings);
  });

  it('takes no file of another kind for evidence where a hook’s types are unknown', async () => {
    const config = withHook({ exclude: 'doc/*' }, 'https://example.invalid/hooks');
    assert.deepEqual(await runRules(config, ['doc/conf.py', 'docker.yml']), []);
    assert.match((await runRules(config))[0], /^warning/);
  });

  it('mends one line of a verbose block', () =>
    checkFix(
      NAME,
      `
      exclude: |
        (?x)^(
          a\\.txt| # Made by (our) build.
          doc/*
    #     ^^^^^ glob-as-regex warning
        )$
    `,
      `
      exclude: |
        (?x)^(
          a\\.txt| # Made by (our) build.
          doc/.*
        )$
    `,
      FILES,
    ));

  it('takes no file here for evidence in a manifest, which is for other repositories', () =>
    checkFindings(
      '.pre-commit-hooks.yaml',
      `
      - id: a
        exclude: doc/*
    `,
      FILES,
    ));

  it('counts beside a regex that is not evaluated, and says so', async () => {
    const root = treeWith({ files: '(a)\\1', exclude: '^doc/' });
    assert.match((await hoverOn(root, NAME, '(a)'))!, /Not evaluated.*back-reference/);
    assert.match(
      (await hoverOn(root, NAME, '^doc'))!,
      /1 file[^]*leave out a regex that has no answer/,
    );
  });

  it('applies no rule for globs', async () => {
    for (const files of [
      '^App/',
      '/doc',
      '.*\\.(py|md)$',
      '[!a]x',
      'a{2}',
      '^tests$',
      '!a',
      'a, b',
      '[a-z]*\\d*',
    ])
      assert.deepEqual(
        (await runRules({ files })).filter((one) => !one.includes('empty-list')),
        [],
        files,
      );
  });

  it('colours a regex as one, and neither completes nor renames in it', async () => {
    const root = treeWith({ files: 'doc/(?!a)[bc]+.', exclude: 'doc/' });
    const analysis = await analyse(root, NAME);
    const [files, exclude] = analysis.entries();
    assert.deepEqual(
      partsOf(files.entry).map(
        ({ kind, start, end }) => `${kind} ${analysis.file.text.slice(start, end)}`,
      ),
      ['negation (?!', 'negation )', 'bracket [bc]', 'wildcard +', 'wildcard .'],
    );
    assert.deepEqual(await completionsAt(analysis, exclude.entry.span.end), []);
    assert.deepEqual(
      await renameEdits([{ from: `${root}/doc`, to: `${root}/a.b` }], viewOf(root)),
      [],
    );
  });
});
