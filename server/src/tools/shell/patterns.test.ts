// The rules of glob(7) and of each shell's manual, one example each. The oracle beside this checks
// the same engine against the programs.
import assert from 'node:assert/strict';
import { homedir } from 'node:os';
import { hoverOn } from '#test/support/engine.js';
import { checkFindings } from '#test/support/fixture.js';
import { ourStrings, ourWords } from '#test/support/shells.js';
import { makeTree } from '#test/support/tree.js';
import { notOnWindows } from '#test/support/platform.js';

const words = (text: string) => text.split(' ').filter(Boolean);

/**
 * In a folder with `files`, `pattern` gives `expected`. `setup` is a dialect, then options and a
 * locale.
 */
function gives(setup: string, pattern: string, files: string, expected: string) {
  const [dialect, ...rest] = words(setup);
  const parsed = {
    dialect,
    locale: rest.find((word) => /^[a-z]{2}_[A-Z]/.test(word)),
    options: rest,
  };
  it(`${setup}: ${pattern} gives ${expected || 'no word'}`, () => {
    assert.deepEqual(
      ourWords(makeTree(words(files)), pattern, parsed),
      expected === 'fails' || expected === 'not evaluated' ? expected : words(expected),
    );
  });
}

function asCase(dialect: string, pattern: string, strings: string, expected: string) {
  it(`${dialect}, on strings: ${pattern} matches ${expected}`, () =>
    assert.deepEqual(ourStrings(pattern, words(strings), { dialect }), words(expected)));
}

describe('glob(7)', () => {
  gives('posix', 'a?', 'a ab abc', 'ab');
  gives('posix', 'a*', 'a ab b', 'a ab');
  gives('posix', 'a\\*', 'a* ab', 'a*');
  gives('posix', '[][!]', '[ ] ! a', '! [ ]');
  gives('posix', '[A-Fa-f0-9]', 'B G c g 7 -', '7 B c');
  gives('posix', '[]-]', '] - ^', '- ]');
  gives('posix', '[!]a-]', '] a - b', 'b');
  gives('posix', '[[?*\\]', '[ ? * \\ a', '* ? [ \\');
  gives('posix', 'x[.-0]y', 'x.y x0y x/y', 'x.y x0y');
  gives('posix', 'x[--0]y', 'x-y x.y x0y x/y', 'x-y x.y x0y');
  gives('posix', 'x*y', 'x/y', 'x*y');
  asCase('posix', '[--/]', '- . / 0', '- . /');
  gives('posix', '*', '.profile a', 'a');
  gives('posix', '[.]profile', '.profile', '[.]profile');
  gives('posix', '?profile', '.profile', '?profile');
  gives('posix', '.p*', '.profile', '.profile');
  gives('posix', 'a[', 'a', 'a[');
  gives('bash nullglob', '*.none', 'a', '');
  gives('zsh null_glob', '*.none', 'a', '');
  gives('posix da_DK', '[a-z]', 'a z æ ø å', 'a z');
  gives('posix da_DK', '[[:lower:]]', 'a z æ ø å A', 'a z æ ø å');
  gives('posix cs_CZ', '[[.ch.]]', 'c h ch', 'ch');
  gives('posix', '[[.a-acute.]]', 'a á', 'á');
  gives('posix en_US', '[[=a=]]', 'a á à ä â b', 'a á à â ä');
  gives('posix', 'ab*', 'a ab abbb abc', 'ab abbb abc');

  const samples = ['a', 'Z', 'f', '5', ' ', '\t', '\n', '\x01', '!'];
  const members = {
    alnum: 'aZf5',
    alpha: 'aZf',
    blank: ' \t',
    cntrl: '\t\n\x01',
    digit: '5',
    graph: 'aZf5!',
    lower: 'af',
    print: 'aZf5 !',
    punct: '!',
    space: ' \t\n',
    upper: 'Z',
    xdigit: 'af5',
  };
  for (const [name, expected] of Object.entries(members)) {
    it(`knows the class ${name}`, () =>
      assert.equal(ourStrings(`[[:${name}:]]`, samples, { dialect: 'posix' }).join(''), expected));
  }

  it('reports what is not portable', () =>
    checkFindings(
      'a.glob',
      `
      [[?*\\]
    #     ^ backslash-in-brackets information
      [^a]
    #  ^ caret-negation warning
      a[b/c]
    #    ^ slash-in-brackets error
    `,
    ));
});

describe('yash', () => {
  gives('yash', '[^a]', 'a b ^', '^ b');
  gives('yash', '[a*', '[ab a', '[ab');
  gives('yash', '[[.a.]-[.c.]]', 'a b d', 'a b');
  gives('yash', '[3-5-]', '3 4 5 6 -', '- 3 4 5');
  gives('yash cs_CZ', '[[.ch.]df]', 'ch c d f', 'd f ch');
  gives('yash', '[[:lower:][:upper:]]', 'a É 1 中', 'a É');
});

describe('tcsh', () => {
  gives('tcsh', '[^a]', 'a b', 'b');
  gives('tcsh', '^cr*', 'bang crash crunch ouch', 'bang ouch');
  gives('tcsh', 'a{b,c,d}e', '', 'abe ace ade');
  gives('tcsh', 'a{d,{c,b}}e', '', 'ade ace abe');
  gives('tcsh', 'in/../{memo,*box}', 'in/ mbox box', 'in/../memo in/../box in/../mbox');
  for (const word of ['{', '}', '{}']) gives('tcsh', word, '', word);
  gives('tcsh', 'a~*', 'a~b', 'a~b');
  gives('tcsh', '*.none', 'a', 'fails');
  gives('tcsh', '{*.none,a*}', 'a', 'a');
  gives('tcsh nonomatch', '*.none', 'a', '*.none');
  gives('tcsh noglob', '*', 'a', '*');

  it('takes a leading ~ for a home folder', () => {
    notOnWindows();
    assert.deepEqual(ourWords(makeTree(), '~/x', { dialect: 'tcsh' }), [
      `${process.env.HOME ?? homedir()}/x`,
    ]);
    assert.match(
      String(ourWords(makeTree(), '~root/x', { dialect: 'tcsh' })),
      /^(\/var)?\/root\/x$/,
    );
  });

  it('warns where ^ misbehaves', () =>
    checkFindings(
      'a.glob',
      `
      # dialect: tcsh
      ^crash
    # ^ unreliable-caret warning
      ^{a,b}*
    # ^ unreliable-caret
      ^~/*
    # ^ unreliable-caret
      ^cr*
    `,
    ));
});

describe('bash and zsh', () => {
  gives('bash', '{01..3}{a..c..2}', '', '01a 01c 02a 02c 03a 03c');
  gives('bash', '[{a,b}]', 'a b', 'a b');
  gives('bash extglob', '!(*.o|*.a)', 'x.c x.o .h', 'x.c');
  gives('bash globstar', '**/*.c', 'a.c d/e/b.c .h/c.c', 'a.c d/e/b.c');
  gives('bash', '**/*.c', 'a.c d/b.c d/e/c.c', 'd/b.c');
  gives('bash dotglob nocaseglob', '*.C', '.a.c', '.a.c');
  gives('bash failglob', '*.none', 'a', 'fails');
  gives('zsh', '**/(a|b)<1-9>', 'a1 d/b05 c1 a10', 'a1 d/b05');
  gives('zsh', '*(.)', 'a', 'not evaluated');
  gives('zsh extended_glob', '^*.o', 'a', 'not evaluated');
});

describe('the hover on a shell pattern', () => {
  const hover = (text: string) =>
    hoverOn(makeTree({ 'a.glob': text, a: '' }), 'a.glob', text.split('\n').at(-1)!);

  it('says what the shell does with no match', async () => {
    assert.match(
      (await hover('# dialect: bash\n*.x'))!,
      /With no match, bash passes the pattern on as plain text/,
    );
    assert.match(
      (await hover('# dialect: bash\n# options: nullglob\n*.x'))!,
      /bash expands the pattern to nothing/,
    );
    assert.match((await hover('# dialect: zsh\n*.x'))!, /zsh reports an error/);
  });

  it('shows who does what only where the shells disagree', async () => {
    assert.match((await hover('[^0-9]x'))!, /In other shells.*\n +dash +matches `1x`$/);
    assert.match((await hover('# locale: en_US\n[a-c]'))!, /dash, bash, zsh .*misses `á`/);
    assert.doesNotMatch((await hover('?[0-9]*.c'))!, /In other shells/);
  });

  it('names only the shells that the file could meet', async () => {
    const inScript = (name, text) =>
      hoverOn(makeTree({ [name]: `${text}\nls [^0-9]x\n` }), name, '[^');
    assert.doesNotMatch(await inScript('a.sh', '#!/bin/bash'), /In other shells/);
    assert.doesNotMatch((await hover('# dialect: bash\n[^0-9]x'))!, /In other shells/);
    assert.match(await inScript('a.sh', '#!/bin/sh'), /In other shells.*\n +bash +matches `ax`\n/);
    assert.match(await inScript('a.sh', ''), /In other shells.*\n +dash +matches `1x`\n/);
  });

  it('has a note on [a-z]', async () =>
    assert.match(
      (await hover('[a-z]*'))!,
      /depends on the shell and the locale.*`\[\[:lower:\]\]`/,
    ));

  it('explains a pattern that leads outside, and does not list it', async () => {
    for (const pattern of ['/etc/*', '../*', '# dialect: bash\n~/x*'])
      assert.match((await hover(pattern))!, /^Matches [^]*listed only on request/);
  });
});

describe('directives in a .glob file', () => {
  it('reports those that name nothing', () =>
    checkFindings(
      'a.glob',
      `
      # dialect: bsh
    #            ^^^ bad-directive error
      # dialect: bash
      # options: extglob globstra
    #                    ^^^^^^^^ bad-directive
      # locale: Danish
    #           ^^^^^^ bad-directive
    `,
    ));

  it('holds each from there down, for any dialect', async () => {
    const root = makeTree({ 'a.glob': '*.o\n# dialect: gitignore\n?.o\n', 'd/a.o': '' });
    assert.match((await hoverOn(root, 'a.glob', '*.o'))!, /^Matches[^]*0 files/);
    assert.match((await hoverOn(root, 'a.glob', '?.o'))!, /^Ignores[^]*1 file/);
  });
});
