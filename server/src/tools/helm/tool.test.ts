import { checkFindings } from '#test/support/fixture.js';
import { assertIgnored, explainsInOwnWords } from '#test/support/ignore-checks.js';
import { assertFound } from '#test/support/tool-findings.js';

describe('.helmignore', () => {
  const NAME = '.helmignore';

  explainsInOwnWords(NAME, 'The chart leaves out');

  it('floats a name, roots a path, and trims lines', () =>
    assertIgnored(
      NAME,
      '  *.txt \n/top.md\nd/x\nout/\n  # a[b-d]\nf[b-d]\n',
      ['a/b.txt', 'top.md', 'd/x', 'a/out/x', 'fc'],
      ['a/top.md', 'a/d/x', 'out', 'fe'],
    ));

  it('negates brackets with ^ only, and within one name', () =>
    assertIgnored(NAME, 'a[^x]b\nc[!x]\n', ['ayb', 'cx', 'c!'], ['a/b', 'cy']));

  it('always leaves out hidden templates', () =>
    assertIgnored(NAME, 'x\n', ['templates/.swp'], ['templates/a.yaml', '.other']));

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
