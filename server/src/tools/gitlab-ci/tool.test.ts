import assert from 'node:assert/strict';
import { tree } from '#test/support/config-tree.js';
import { analyse, countsIn, findingsIn, hoverOn } from '#test/support/engine.js';
import { checkFindings, checkFix } from '#test/support/fixture.js';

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
    assert.deepEqual(await countsIn(root, NAME), {
      'src/**/*': '2 files',
      'src/**': '1 file',
      'src/': '2 files',
      '*.{md,txt}': '1 file',
    });
    assert.equal((await analyse(root, NAME)).entries().length, 4);
  });

  it('does not evaluate a variable or another project', async () => {
    const root = tree(
      NAME,
      'a:\n  rules:\n    - changes: ["${DIR}/*"]\n    - exists: { paths: [Gemfile], project: a/b }\n',
    );
    assert.match(
      await hoverOn(root, NAME, 'DIR'),
      /^Not evaluated\. GitLab fills in this variable/,
    );
    assert.match(
      await hoverOn(root, NAME, 'Gemfile'),
      /^Not evaluated\. It is tried on another project/,
    );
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
