import assert from 'node:assert/strict';
import { relative } from 'node:path/posix';
import { loneDecider, loneEntries } from '#server/features/lone-patterns.js';
import { tree } from '#test/support/config-tree.js';
import { analyse, countsIn, findingsIn, hoverOn } from '#test/support/engine.js';
import { checkFindings, checkFix } from '#test/support/fixture.js';
import { excludeFormat } from './package-formats.js';

async function listed(root: string): Promise<string[]> {
  const analysis = await analyse(root, 'Cargo.toml');
  const found = await analysis.scanOutcome(analysis.lists[0].outcome!).done;
  return Array.from(found.matches(), ({ path }) => relative(root, path)).sort();
}

describe('Cargo.toml', () => {
  it('says what is packaged whatever the list says', async () => {
    const root = tree('Cargo.toml', '[package]\nexclude = ["*.md"]\n', ['README.md', 'NOTES.md']);
    assert.deepEqual(await countsIn(root, 'Cargo.toml'), {
      '*.md': '2 files, 1 of them always packaged',
    });
  });

  it('lets the nearest match win, whatever the order', async () => {
    const text = '[package]\ninclude = ["!src/gen/", "src/", "keep.rs"]\n';
    const root = tree('Cargo.toml', text, ['src/lib.rs', 'src/gen/a.rs', 'src/gen/keep.rs']);
    assert.deepEqual(await listed(root), ['Cargo.toml', 'src/gen/keep.rs', 'src/lib.rs']);
  });

  it('does not call an exception early that wins as the nearest match', () =>
    checkFindings('Cargo.toml', '[package]\ninclude = ["!src/gen/", "src/", "keep.rs"]', [
      'src/gen/a.rs',
      'src/gen/keep.rs',
      'src/b.rs',
    ]));

  it('lets the nearest match win for patterns that stand in no file', () => {
    const entries = loneEntries(['!a/b/', 'a/'], excludeFormat, '/p');
    assert.equal(loneDecider(entries, excludeFormat, 'a/b/c/d', false), entries[0]);
    assert.equal(loneDecider(entries, excludeFormat, 'a/d', false), entries[1]);
  });

  it('fades an entry only where another matches the same paths', () =>
    checkFindings(
      'Cargo.toml',
      `
      [package]
      exclude = [
        "docs/",
        "!docs/api/",
        "docs/api/old/",
        "*.bak",
        "old.bak",
    #    ^^^^^^^ redundant-pattern hint
      ]
    `,
      ['docs/api/old/a.md', 'old.bak'],
    ));

  it('counts a workspace’s lists in the members that inherit them', async () => {
    const text =
      '[workspace]\nmembers = ["crates/*"]\n[workspace.package]\ninclude = ["/src"]\nexclude = ["*.md"]\n';
    const sources = ['a', 'b', 'c', 'd'].flatMap((name) => [
      `crates/${name}/src/lib.rs`,
      `crates/${name}/notes.md`,
    ]);
    const root = tree('Cargo.toml', text, [...sources, 'src/other.rs'], {
      'crates/a/Cargo.toml': '[package]\ninclude.workspace = true\n',
      'crates/b/Cargo.toml': '[package]\ninclude.workspace = true\nexclude.workspace = true\n',
      'crates/c/Cargo.toml': '[package]\nname = "c"\nexclude = { workspace = true }\n',
      'crates/d/Cargo.toml': '[package]\n',
    });
    assert.deepEqual(await countsIn(root, 'Cargo.toml'), {
      'crates/*': '4 folders',
      '/src': '2 files',
      '*.md': '1 file',
    });
    assert.match(await hoverOn(root, 'Cargo.toml', '/src'), /the 2 packages that inherit it/);
    assert.match(await hoverOn(root, 'Cargo.toml', '*.md'), /the package `c`, which inherits it/);
    assert.deepEqual(await findingsIn(root, 'Cargo.toml'), []);
  });

  it('does not evaluate a workspace’s list that no member uses', async () => {
    const root = tree('Cargo.toml', '[workspace.package]\ninclude = ["/src"]\n', ['src/a.rs']);
    assert.match(await hoverOn(root, 'Cargo.toml', '/src'), /No package of this workspace uses it/);
  });

  it('counts members as folders, the workspace’s own among them', async () => {
    const root = tree(
      'Cargo.toml',
      '[workspace]\nmembers = ["crates/*"]\ndefault-members = ["."]\nexclude = ["crates/docs"]\n',
      ['crates/a/Cargo.toml', 'crates/docs/x', 'crates/f'],
    );
    assert.deepEqual(await countsIn(root, 'Cargo.toml'), {
      'crates/*': '2 folders, 1 of them kept out by line 4',
      '.': '1 folder',
      'crates/docs': '1 folder',
    });
    assert.deepEqual(await findingsIn(root, 'Cargo.toml'), []);
  });

  it('flags exclude beside include', () =>
    checkFindings(
      'Cargo.toml',
      `
      [package]
      include = ["src"]
      exclude = ["*.bak"]
    # ^^^^^^^ overridden-field warning
    `,
      ['src/lib.rs'],
    ));

  it('flags a member without a manifest', () =>
    checkFindings(
      'Cargo.toml',
      `
      [workspace]
      members = ["crates/*", "gone"]
    #             ^^^^^^^^ member-without-manifest error
    #                         ^^^^ member-without-manifest error
    `,
      ['crates/a/Cargo.toml', 'crates/docs/x'],
    ));

  it('names only the cause where Cargo fails on a member that it misreads', async () => {
    for (const [member, cause] of [
      ['{a,b}', 'unsupported-braces'],
      ['[z-a]', 'reversed-range'],
    ]) {
      const root = tree('Cargo.toml', `[workspace]\nmembers = ["${member}"]\n`, ['a/Cargo.toml']);
      const codes = (await findingsIn(root, 'Cargo.toml')).map(({ code }) => code);
      assert.deepEqual(codes, [cause]);
    }
  });

  it('turns a wildcard in workspace.exclude into its folder', () =>
    checkFix(
      'Cargo.toml',
      `
      [workspace]
      exclude = ["examples/*"]
    #             ^^^^^^^^^^ wildcard-in-path
    `,
      `
      [workspace]
      exclude = ["examples"]
    `,
    ));
});
