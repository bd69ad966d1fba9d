import { assertIgnored, explainsInOwnWords } from '#test/support/ignore-checks.js';
import { assertFound } from '#test/support/tool-findings.js';

describe('.gcloudignore', () => {
  const NAME = '.gcloudignore';

  explainsInOwnWords(NAME, 'The upload leaves out');

  it('matches from the right, unless a slash or two stars root the pattern', () =>
    assertIgnored(NAME, 'a/b\n/c\nd/**\n', ['x/a/b', 'c', 'd'], ['x/c', 'x/d/y']));

  it('keeps a lone star to the top, so that a folder comes back whole', () =>
    assertIgnored(NAME, '*\n!src/\n', ['a.md', 'docs/a.md'], ['src/deep/a.js']));

  it('splices in another file at the directive', () =>
    assertIgnored(NAME, '!a.log\n#!include:.gitignore\n!b.log\n', ['a.log'], ['b.log'], {
      '.gitignore': '*.log\n',
    }));

  it('finds an include that stops gcloud', () =>
    assertFound(
      NAME,
      '#!include:.gitignore\n#!include:none\n#!include:a/b\n',
      ['broken-include: #!include:none', 'broken-include: #!include:a/b'],
      { '.gitignore': '', 'a/b': '' },
    ));

  it('finds a first pattern that a BOM spoils', () =>
    assertFound(NAME, '\ufeff.env\nx\n', ['byte-order-mark: .env']));

  it('trims spaces before a final slash, unless a backslash holds them', () =>
    assertIgnored(NAME, 'a  /\nb\\ /\n', ['a/x', 'b /x'], ['a  /x', 'b/x']));
});
