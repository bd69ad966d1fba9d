// Words whose expansion, done naively, grows far beyond the tree. Work is counted in pauses and
// never timed.
import assert from 'node:assert/strict';
import { readEntry } from '#server/formats/read-entry.js';
import { shellFormat } from '#server/formats/shell.js';
import { expandWord } from '#server/scan/shell-words.js';
import { plainText } from '#shared/text/mapped-text.js';
import { SourceFile } from '#shared/text/source-file.js';
import { viewOf } from '#test/support/engine.js';
import { dialectOf, ourWords } from '#test/support/shells.js';
import { emptyFiles, makeTree } from '#test/support/tree.js';

const bash = { dialect: 'bash', options: ['globstar', 'nullglob'] };
const numbered = (count: number, name: (at: number) => string) =>
  Array.from({ length: count }, (_, at) => name(at));

/** Fails once the expansion has taken more than `budget` steps. */
function expand(root: string, pattern: string, budget: number) {
  const view = viewOf(root);
  const entry = readEntry(
    plainText(new SourceFile('/p', pattern), 0, pattern.length),
    shellFormat(dialectOf(bash)),
    root,
  );
  const work = expandWord(entry, view, false);
  for (let steps = 0; steps <= budget; steps++) {
    const { done, value } = work.next();
    if (!done) continue;
    const matches =
      typeof value === 'string' ? [] : value.flatMap((alternative) => alternative.matches);
    return {
      refusal: typeof value === 'string' ? value : '',
      matches,
      words: matches.map(({ word }) => word),
      steps,
      view,
    };
  }
  assert.fail(`it takes more than ${budget} steps`);
}

describe('expanding a shell word', () => {
  it('visits a folder once for each **', () => {
    const file = `${'a/'.repeat(60)}b`;
    assert.deepEqual(expand(makeTree([file]), `${'**/a/'.repeat(6)}b`, 10_000).words, [file]);
  });

  it('lists a file once, however many ways lead to it', () => {
    const root = makeTree(['a/a/a/b']);
    assert.deepEqual(ourWords(root, '**/a/**/b', bash), ['a/a/a/b']);
    assert.deepEqual(ourWords(root, '**/a/**', bash), ['a', 'a/a', 'a/a/a', 'a/a/a/b']);
  });

  it('gives each spelling through .., up to a limit', () => {
    const root = makeTree(['a/', 'b/']);
    assert.deepEqual(ourWords(root, '*/../*', bash), ['a/../a', 'a/../b', 'b/../a', 'b/../b']);
    assert.match(
      expand(root, `${'*/../'.repeat(40)}*`, 2_000_000).refusal,
      /more than the limit of 250,000 times/,
    );
  });

  it('lists a folder once for all symlinks to it', () => {
    const root = makeTree({
      f: '',
      ...Object.fromEntries(numbered(5, (at) => `l${at}`).map((name) => [name, { link: '.' }])),
    });
    const { matches, view } = expand(root, '*/*/*/f', 10_000);
    assert.deepEqual([matches.length, matches.at(-1)!.folder], [125, `${root}/l4/l4/l4`]);
    assert.equal([...view.workspace.index.loadedFolders()].length, 2);
    assert.match(expand(root, `${'*/'.repeat(30)}f`, 2_000_000).refusal, /more than the limit/);
  });

  it('reads the tree once for all words of the braces', () => {
    const root = makeTree(numbered(300, (at) => `d${at}/f.${at + 1}`));
    assert.equal(expand(root, '**/*.{1..10000}', 50_000).words.length, 300);
  });

  it('refuses braces that give the same files over and over', () => {
    const root = makeTree(emptyFiles(numbered(100, (at) => `f${at}`)));
    assert.match(expand(root, `f*${'{,}'.repeat(13)}`, 50_000).refusal, /more than the limit/);
    assert.match(expand(root, `f*${'{,*}'.repeat(13)}`, 50_000).refusal, /more than the limit/);
  });

  it('pauses inside a large folder, and sorts it', () => {
    const names = numbered(3000, (at) => `f${at}`);
    const { words, steps } = expand(makeTree(names), '*', 10_000);
    assert.deepEqual(words, names.toSorted());
    assert.ok(steps > 30, `it pauses ${steps} times`);
  });
});
