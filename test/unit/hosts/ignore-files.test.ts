import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Analysis } from '../../../server/src/analysis/analysis.js';
import { reasonsFor } from '../../../server/src/analysis/why.js';
import { rowsFor } from '../../../server/src/hosts/catalog.js';
import { SourceFile } from '../../../shared/src/syntax/source-file.js';
import { countsIn, findingsIn, hoverOn, viewOf } from '../../support/engine.js';
import { checkFindings } from '../../support/fixture.js';
import { assertFound } from '../../support/host-findings.js';
import { ignoredIn } from '../../support/ignore-files.js';
import { emptyFiles, makeTree } from '../../support/tree.js';

async function assertIgnored(name: string, text: string, ignored: string[], kept: string[], others = {}) {
  const paths = [...ignored, ...kept];
  assert.deepEqual(await ignoredIn(makeTree({ ...emptyFiles(paths), ...others, [name]: text }), name, paths), ignored);
}

describe('ignore files of other tools', () => {
  for (const [name, opening] of Object.entries({
    '.prettierignore': 'Makes Prettier skip',
    '.eslintignore': 'Makes ESLint skip',
    '.stylelintignore': 'Makes Stylelint skip',
    '.ignore': 'Makes ripgrep skip',
    '.rgignore': 'Makes ripgrep skip',
    '.helmignore': 'Leaves out of the chart',
    '.gcloudignore': 'Leaves out of the upload',
    '.slugignore': 'Ignores',
  })) {
    it(`explains ${name} in its tool’s words, with a BOM and CRLF`, async () => {
      const hover = await hoverOn(makeTree({ [name]: '\ufeff# why\r\n*.log\r\n', 'a/b.log': '' }), name, '*.log');
      assert.ok(hover.startsWith(`${opening} files and folders ending in \`.log\``), hover);
      assert.match(hover, /1 file/);
    });
  }

  it('shows that .prettierignore cannot take back what .gitignore names', async () => {
    const root = makeTree({ '.prettierignore': '!dist\n', '.gitignore': 'DIST\n', 'dist/a.js': '' });
    assert.deepEqual(await countsIn(root, '.prettierignore'), { '!dist': '1 file, skipped by .gitignore:1' });
  });

  it('takes an exception to ESLint’s or ripgrep’s own rules for no mistake', async () => {
    await checkFindings('.eslintignore', '!.storybook', ['.storybook/main.js']);
    await checkFindings('.ignore', '!.github', ['.github/ci.yml']);
  });

  it('warns that a flat configuration leaves .eslintignore unread', async () => {
    await assertFound('.eslintignore', '# why\ndist\n', ['unread-eslintignore: dist'], { 'eslint.config.mjs': '' });
    await assertFound('.eslintignore', 'dist\n', [], { 'eslint.config.mjs': 'includeIgnoreFile(".eslintignore")' });
    await assertFound('.eslintignore', 'dist\n', [], { 'eslint.config.mjs': '', '.eslintrc.json': '' });
  });
});

describe('.helmignore', () => {
  const NAME = '.helmignore';

  it('floats a name, roots a path, and trims lines', () =>
    assertIgnored(
      NAME,
      '  *.txt \n/top.md\nd/x\nout/\n  # a[b-d]\nf[b-d]\n',
      ['a/b.txt', 'top.md', 'd/x', 'a/out/x', 'fc'],
      ['a/top.md', 'a/d/x', 'out', 'fe'],
    ));

  it('negates brackets with ^ only, and within one name', () => assertIgnored(NAME, 'a[^x]b\nc[!x]\n', ['ayb', 'cx', 'c!'], ['a/b', 'cy']));

  it('always leaves out hidden templates', () => assertIgnored(NAME, 'x\n', ['templates/.swp'], ['templates/a.yaml', '.other']));

  it('leaves out all that a `!` line does not match', async () => {
    await assertIgnored(NAME, '!*.yaml\n', ['a.md', 'templates/a.yaml'], ['Chart.yaml']);
    await assertIgnored(NAME, '!templates/\n', ['Chart.yaml', 'templates/a.yaml'], []);
    await assertFound(NAME, '*.md\n!README.md\n', ['inverted-negation: !README.md']);
  });

  it('rejects two stars', () =>
    checkFindings(
      NAME,
      `
      docs/**
    #      ^^ unsupported-syntax error
    `,
    ));
});

describe('.gcloudignore', () => {
  const NAME = '.gcloudignore';

  it('matches from the right, unless a slash or two stars root the pattern', () =>
    assertIgnored(NAME, 'a/b\n/c\nd/**\n', ['x/a/b', 'c', 'd'], ['x/c', 'x/d/y']));

  it('keeps a lone star to the top, so that a folder comes back whole', () =>
    assertIgnored(NAME, '*\n!src/\n', ['a.md', 'docs/a.md'], ['src/deep/a.js']));

  it('splices in another file at the directive', () =>
    assertIgnored(NAME, '!a.log\n#!include:.gitignore\n!b.log\n', ['a.log'], ['b.log'], { '.gitignore': '*.log\n' }));

  it('finds an include that stops gcloud', () =>
    assertFound(
      NAME,
      '#!include:.gitignore\n#!include:none\n#!include:a/b\n',
      ['broken-include: #!include:none', 'broken-include: #!include:a/b'],
      { '.gitignore': '', 'a/b': '' },
    ));

  it('finds a first pattern that a BOM spoils', () => assertFound(NAME, '\ufeff.env\nx\n', ['byte-order-mark: .env']));
});

describe('an ignore file of an unknown tool', () => {
  it('says that git’s rules are assumed', async () => {
    assert.match(await hoverOn(makeTree({ '.vercelignore': 'a\n' }), '.vercelignore', 'a'), /Git’s rules are assumed/);
  });

  async function patternsIn(name: string): Promise<number> {
    const view = viewOf(makeTree());
    const path = join(view.workspace.roots[0], name);
    return (await Analysis.of(new SourceFile(path, 'abc\n'), claimsOn(path, view, 'ignore'), view)).entries().length;
  }

  it('is known by its language too', async () => {
    assert.equal(await patternsIn('rules.txt'), 1);
  });

  for (const [name, text] of Object.entries({
    '.Rbuildignore': '^.*\\.Rproj$\n^a(b|[c)$',
    '.Rinstignore': 'doc/.*[.]png$',
    '.stow-local-ignore': '^/README.*',
    '.lycheeignore': 'https://example\\.com/.*',
    '.trivyignore': 'CVE-2020-0001 exp:2030-01-01',
    '.gitleaksignore': 'src/a.js:generic-api-key:3',
    '.codespellignore': 'crate',
    '.git-blame-ignore-revs': '1'.repeat(40),
  })) {
    it(`is not ${name}, which holds no globs`, async () => {
      const root = makeTree({ [name]: `${text}\nabc\n`, abc: '' });
      assert.equal(await patternsIn(name), 0);
      assert.deepEqual(await findingsIn(root, name), []);
      assert.deepEqual(
        (await reasonsFor(join(root, 'abc'), viewOf(root))).map(({ tool }) => tool),
        ['git'],
      );
    });
  }

  it('is not a sibling of those files that only its language names', async () => {
    for (const name of ['.trivyignore.yaml', 'ci.trivyignore', '.codespell-ignore-words.txt'])
      assert.equal(await patternsIn(name), 0, name);
  });

  it('does not take Mercurial’s regular expressions for globs', async () => {
    const root = makeTree({ '.hgignore': '\\.pyc$\nsyntax: glob\n*.log\n', 'a.log': '' });
    assert.match(await hoverOn(root, '.hgignore', 'pyc'), /^Not evaluated/);
    assert.match(await hoverOn(root, '.hgignore', '*.log'), /1 file/);
  });
});
