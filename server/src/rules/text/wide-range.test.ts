import assert from 'node:assert/strict';
import { findingsIn } from '#test/support/engine.js';
import { checkFindings, checkFix } from '#test/support/fixture.js';
import { makeTree } from '#test/support/tree.js';

async function messageOn(name: string, text: string): Promise<string | undefined> {
  const findings = await findingsIn(makeTree({ [name]: text }), name);
  return findings.find(({ code }) => code === 'wide-range')?.message;
}

describe('wide-range', () => {
  it('warns where the hyphen was meant as a member', () =>
    checkFix(
      '.gitignore',
      `
      core[.-_]dump
    #      ^^^ wide-range warning
    `,
      `
      core[._-]dump
    `,
    ));

  it('notes a range from the capitals to the small letters', () =>
    checkFix(
      '.gitignore',
      `
      tmp[0-9A-z]
    #        ^^^ wide-range information
    `,
      `
      tmp[0-9A-Za-z]
    `,
    ));

  it('notes a range across the slash', () =>
    checkFix(
      '.gitignore',
      `
      backup[+-9]*
    #        ^^^ wide-range information
    `,
      `
      backup[+0-9-]*
    `,
    ));

  it('says what else it takes in, and whether the tool matches the slash', async () => {
    assert.equal(
      await messageOn('.gitignore', 'a[+-9]\n'),
      '`a[+-9]`: The range `+-9` also takes in `, - .`, and runs across `/`, which git never matches in brackets.',
    );
    assert.equal(
      await messageOn('.dockerignore', 'a[+-9]\n'),
      '`a[+-9]`: The range `+-9` also takes in `, - . /`.',
    );
    assert.match((await messageOn('.gitignore', 'a[.-0]\n'))!, /`\.-0` runs across `\/`/);
  });

  for (const [name, text] of Object.entries({
    'a.sh': '#!/bin/sh\nls a[+-9]*\n',
    'b.sh': '#!/bin/bash\ncase $1 in a[+-9]) ;; esac\n',
    'a.zsh': 'ls a[+-9]*\n',
    'a.csh': 'ls a[+-9]*\n',
    Makefile: 'A = $(wildcard a[+-9]*)\n',
    '.editorconfig': '[a[+-9]]\nindent_size = 2\n',
    '.prettierignore': 'a[+-9]\n',
    '.gitattributes': 'a[+-9] text\n',
    '.lintstagedrc.json': '{ "a[+-9]": "x" }',
    'ruff.toml': 'exclude = ["a[+-9]"]\n',
    '.flake8': '[flake8]\nexclude = a[+-9]\n',
    'renovate.json': '{ "ignorePaths": ["a[+-9]"] }',
    '.pre-commit-config.yaml': 'exclude: ^(a|b[+-9]+)$\nrepos: []\n',
  }))
    it(`holds in ${name}`, async () => assert.ok(await messageOn(name, text)));

  it('leaves sound ranges, whole blocks and names in brackets alone', () =>
    checkFindings(
      '.gitignore',
      `
      a[a-f0-9]
      b[._-]
      c[-+0-9]
      d[ -~]
      e[:-@]
      f[а-я]
      [step2-id]
    `,
    ));
});
