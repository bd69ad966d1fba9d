import assert from 'node:assert/strict';
import { join } from 'node:path/posix';
import { Analysis } from '#server/analysis/analysis.js';
import { allFindings } from '#server/findings/findings.js';
import { verdictAt } from '#server/scan/verdict-at.js';
import { claimsOn } from '#server/tools/catalog.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { viewOf } from '../support/engine.js';
import { checkFindings, checkFix } from '../support/fixture.js';
import { scaled } from '../support/quick.js';
import { Random, blurs, randomPaths, randomRule } from '../support/random.js';
import { makeTree } from '../support/tree.js';

describe('rules on a list’s order', () => {
  it('opens the parent folder so that the exception works', () =>
    checkFix(
      '.gitignore',
      `
      scratch/
      !scratch/keep.txt
    # ^^^^^^^^^^^^^^^^^ blocked-negation warning
    `,
      `
      scratch/*
      !scratch/keep.txt
    `,
      ['scratch/keep.txt'],
    ));

  it('opens every level between', () =>
    checkFix(
      '.gitignore',
      `
      /a
      !/a/b/c/*.txt
    # ^^^^^^^^^^^^^ blocked-negation
    `,
      `
      /a/*
      !/a/b/
      /a/b/*
      !/a/b/c/
      /a/b/c/*
      !/a/b/c/*.txt
    `,
    ));

  it('opens a folder that a wildcard excludes', () =>
    checkFix(
      '.gitignore',
      `
      *
      !src/*.c
    # ^^^^^^^^ blocked-negation
      !*/gen/x
    # ^^^^^^^^ blocked-negation
    `,
      `
      *
      !/src/
      src/*
      !src/*.c
      !*/gen/x
    `,
    ));

  it('accepts an exception whose folders are open, or that Docker can reach', async () => {
    await checkFindings('.gitignore', '*\n!*/\n!src/*.c');
    await checkFindings('.gitignore', 'build/\n!**/src/**/build/\n!*/keep');
    await checkFindings('.dockerignore', 'scratch\n!scratch/keep.txt');
  });

  it('fades repeats, and only those that nothing between depends on', () =>
    checkFindings(
      '.gitignore',
      `
      *.log
      debug.log
    # ^^^^^^^^^ redundant-pattern hint
      *.o
      *.o
    # ^^^ redundant-pattern hint
      *.tmp
      !keep*.tmp
      keep-not.tmp
      /out/
      /out/*.js
    # ^^^^^^^^^ redundant-pattern hint
      cache
      cache/
    # ^^^^^^ redundant-pattern hint
    `,
    ));

  it('fades an attribute that a later line repeats and extends', () =>
    checkFindings(
      '.gitattributes',
      '\n  *.c text\n# ^^^ redundant-pattern hint\n  *.c text eol=lf',
    ));

  it('does not judge by the files that are here today', () =>
    checkFindings('.gitignore', 'a*\n*.c', ['a.c']));

  it('fades an exception to nothing only where no other file has a say', async () => {
    await checkFindings('.dockerignore', '\n  *.md\n  !src\n# ^^^^ redundant-pattern hint');
    await checkFindings('.gitignore', '*.md\n!src');
  });

  const ways = [...blurs.stars, ...blurs.stars, ...blurs.globstars, ...blurs.brackets];
  const ORDER_CODES = ['redundant-pattern', 'shadowed-pattern', 'blocked-negation'];
  const formats = {
    '.gitignore': (rule) => rule,
    '.dockerignore': (rule) => rule,
    '.vscodeignore': (rule) => rule,
    '.prettierignore': (rule) => rule,
    CODEOWNERS: (rule, random) => `${rule.replace('!', '')} @${random.pick(['a', 'b'])}`,
    'Cargo.toml': (rule) => `${JSON.stringify(rule)},`,
  };
  /** What stands around the lines of a list in a config. */
  const frames = { 'Cargo.toml': ['package.include = [', ']'] };

  for (const [name, lineOf] of Object.entries(formats)) {
    it(`changes no verdict in ${name} by deleting a line that it calls redundant or shadowed`, async () => {
      const root = makeTree({
        'package.json': '{ "name": "a", "version": "1.0.0", "engines": { "vscode": "*" } }',
      });
      const path = join(root, name);
      // One workspace for all lists, so that the proofs that are kept between edits are tested too.
      const { workspace } = viewOf(root);
      const [opening = '', closing = ''] = frames[name] ?? [];
      const analysed = (lines: string[]) => {
        workspace.overlay(path, opening + lines.join('\n') + closing);
        const view = new WorkspaceView(workspace);
        return Analysis.of(view.decodedFile(path)!, claimsOn(path, view), view);
      };
      let deleted = 0;
      for (let seed = 0; seed < scaled(120, 4); seed++) {
        const random = new Random(seed);
        const paths = randomPaths(random, 120, ['a', 'b', 'ab'], ['x', 'a.c', 'b.c', 'a']);
        const lines = random.many(3, 7, () =>
          lineOf(randomRule(random, paths.slice(0, 4), ways), random),
        );
        const verdicts = async ({ lists: [{ subject }], view }) => {
          const judge = await subject.matcher();
          return paths.map((one) => {
            const verdict = verdictAt(judge, root, join(root, one), view, false);
            return `${one} ${verdict?.selected && verdict.decider?.effect.state}`;
          });
        };
        const analysis = await analysed(lines);
        const before = await verdicts(analysis);
        for (const { code, span } of (await allFindings(analysis)).filter((finding) =>
          ORDER_CODES.includes(finding.code),
        )) {
          const { line } = analysis.file.positionAt(span.start);
          assert.deepEqual(
            {
              lines,
              code,
              line,
              verdicts: await verdicts(await analysed(lines.toSpliced(line, 1))),
            },
            { lines, code, line, verdicts: before },
          );
          deleted++;
        }
      }
      assert.ok(deleted > scaled(40, 4), `only ${deleted} lines were deleted`);
    });
  }
});
