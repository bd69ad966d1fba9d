import assert from 'node:assert/strict';
import { checkFindings, checkFix } from '../support/fixture.js';

const messageOf = async (name: string, fixture: string) =>
  (await checkFindings(name, fixture)).findings[0].message;

describe('rules on a pattern’s syntax', () => {
  it('escapes empty brackets', () =>
    checkFix(
      '.gitignore',
      `
      cache[]
    #      ^^ empty-brackets error
      x[!]
    #  ^^^ empty-brackets error
    `,
      `
      cache\\[]
      x[!]
    `,
    ));

  it('says what each tool does with the same fault', async () => {
    const fixture = `
      a[b
    #  ^ unclosed-bracket
    `;
    assert.match(await messageOf('.gitignore', fixture), /git matches nothing/);
    assert.match(await messageOf('a.glob', fixture), /reads it as a plain character/);
  });

  it('leaves alone a ] or a - that is a member', () =>
    checkFindings(
      'a.glob',
      `
      [][!]
      []-]
      [!]a-]
      [--.]
    `,
    ));

  it('closes a bracket before the next dot', () =>
    checkFix(
      '.gitignore',
      `
      !part[0-9.txt
    #      ^ unclosed-bracket error
    `,
      '!part[0-9].txt',
    ));

  it('removes a slash that would tie a line to the top folder', () =>
    checkFix(
      '.gitignore',
      `
      log[/_]old
    #     ^ slash-in-brackets warning
      /logs/[!/]x
    `,
      `
      log[_]old
      /logs/[!/]x
    `,
    ));

  it('takes a slash in brackets for an error in POSIX', () =>
    checkFix(
      'a.glob',
      `
      src[/]a.c
    #     ^ slash-in-brackets error
    `,
      'src/a.c',
    ));

  it('warns of a caret where it is undefined', () =>
    checkFix(
      'a.glob',
      `
      *.[^ch]
    #    ^ caret-negation warning
    `,
      '*.[!ch]',
    ));

  it('informs of a caret where it works', () =>
    checkFix(
      '.gitignore',
      `
      *.[^ch]
    #    ^ caret-negation information
      *.[c^]
    `,
      `
      *.[!ch]
      *.[c^]
    `,
    ));

  for (const [written, carets, fixed] of [
    ['[9-0]', '^^^', '[0-9]'],
    ['[a-Z]', '^^^', '[a-zA-Z]'],
    ['[_-.x]', '^^^', '[_.x-]'],
  ]) {
    it(`mends the reversed range in ${written}`, () =>
      checkFix('.gitignore', `\n  ${written}\n#  ${carets} reversed-range error`, fixed));
  }

  it('guesses a mistyped class', () =>
    checkFix(
      '.gitignore',
      `
      core.[[:digits:]]
    #       ^^^^^^^^^^ unknown-class error
    `,
      'core.[[:digit:]]',
    ));

  it('adds the outer brackets of a class', () =>
    checkFix(
      '.gitignore',
      `
      core.[:alpha:]
    #      ^^^^^^^^^ bare-class warning
      [:;]x
    `,
      `
      core.[[:alpha:]]
      [:;]x
    `,
    ));

  it('turns a trailing backslash into a slash, and accepts one that holds a space', () =>
    checkFix(
      '.gitignore',
      `
      build\\
    #      ^ trailing-backslash error
      space\\ 
    `,
      `
      build/
      space\\ 
    `,
    ));

  it('counts columns in UTF-16 units', () =>
    checkFindings(
      '.gitignore',
      `
      😀é[]
    #    ^^ empty-brackets
    `,
    ));

  it('does not read comments', () => checkFindings('.gitignore', '# see [the docs\\'));

  for (const name of ['deep/er/.gitignore', 'Node.gitignore', '.git/info/exclude']) {
    it(`knows ${name}`, () => checkFindings(name, '\n  a[]\n#  ^^ empty-brackets'));
  }
});
