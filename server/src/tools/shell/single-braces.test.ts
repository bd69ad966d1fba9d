import { checkFindings, checkFix } from '#test/support/fixture.js';

describe('single braces in a shell', () => {
  it('takes them off', () =>
    checkFix(
      'a.sh',
      `
      #!/bin/bash
      for p in {modules}/*; do echo "$p"; done
    #          ^^^^^^^^^ single-braces warning
    `,
      `
      #!/bin/bash
      for p in modules/*; do echo "$p"; done
    `,
    ));

  it('adds the dollar sign of a variable', () =>
    checkFix(
      'a.sh',
      `
      #!/bin/sh
      out=build
      cp {out}/*.so lib
    #    ^^^^^ single-braces warning
    `,
      `
      #!/bin/sh
      out=build
      cp \${out}/*.so lib
    `,
    ));

  it('leaves placeholders, lists, ranges, quotes and strings alone', () =>
    checkFindings(
      'a.sh',
      `
      #!/bin/bash
      xargs -I {dir} cp {dir}/* out
      ls {a,b}/* {a..c}/* '{a}'/* {{name}}/* \${a}/*
      case $1 in {a}*) ;; esac
    `,
    ));
});

describe('a `**` that is glued to a name', () => {
  it('misses deeper files in $(wildcard)', () =>
    checkFindings(
      'Makefile',
      `
      A = $(wildcard lib/**.c)
    #                    ^^ flattened-globstar warning
    `,
      ['lib/core/a.c'],
    ));

  it('is fine where no file lies deeper', () =>
    checkFindings('Makefile', `A = $(wildcard lib/**.c)`, ['lib/a.c']));

  it('is quoted with a slash for a command that expands it', () =>
    checkFix(
      'package.json',
      `
      { "scripts": { "a": "eslint lib/**.js" } }
    #                                 ^^ flattened-globstar warning
    `,
      `
      { "scripts": { "a": "eslint \\"lib/**/*.js\\"" } }
    `,
      ['lib/a.js', 'lib/core/b.js'],
    ));
});
