// The corpus command, on local repositories.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path/posix';
import { git, makeTree, writeFiles } from '../support/tree.js';

describe('npm run corpus', () => {
  let remote, first, second;
  before(() => {
    remote = makeTree({ 'o/a/': '' });
    const root = join(remote, 'o/a');
    git(root, 'init', '-q');
    const commit = (text) => {
      writeFiles(root, { '.gitignore': text });
      git(root, 'add', '-A');
      git(root, 'commit', '-qm', 'Change');
      return git(root, 'rev-parse', 'HEAD').trim();
    };
    first = commit('./a\n./b\n*.{c,d}\n*.o\na.o\nplain\n');
    second = commit('/a\n./b\n*.{c,d}\n*.o\nother\n');
  });

  const label = (line, code, label, more) => ({
    repo: 'o/a',
    file: '.gitignore',
    line,
    code,
    label,
    why: '',
    ...more,
  });
  const fix = (line, kind, result, detectable = 'text') => ({
    repo: 'o/a',
    fix: second,
    file: '.gitignore',
    line,
    kind,
    detectable,
    result,
  });

  function run({ repositories = { unseen: [`o/a@${first}`] }, labels = [], fixes = [] }, ...args) {
    const data = makeTree(
      Object.fromEntries(
        Object.entries({ repositories, labels, fixes }).map(([name, value]) => [
          `${name}.json`,
          JSON.stringify(value),
        ]),
      ),
    );
    const places = [
      '--data',
      data,
      '--clones',
      `${data}/clones`,
      '--work',
      `${data}/work`,
      '--remote',
      `${remote}/`,
    ];
    const { status, stdout } = spawnSync(
      process.execPath,
      ['--import=tsx', 'test/corpus/run.ts', ...places, ...args],
      { encoding: 'utf8' },
    );
    const sections = Object.fromEntries(
      stdout
        .trim()
        .split('\n\n')
        .map((part) => part.split('\n').map((line) => line.trim().replace(/ +/g, ' ')))
        .map(([title, ...lines]) => [title, lines]),
    );
    return {
      status,
      sections,
      data,
      read: (name) => JSON.parse(readFileSync(`${data}/${name}.json`, 'utf8')),
    };
  }

  it('clones, and gives precision by rule and recall by kind', () => {
    const { status, sections, data } = run({
      labels: [
        label(1, 'dot-segment', 'real'),
        label(2, 'dot-segment', 'nag'),
        label(3, 'unsupported-braces', 'harmless'),
      ],
      fixes: [
        fix(1, 'malformed', 'caught'),
        fix(2, 'malformed', 'missed'),
        fix(5, 'stale', 'faded'),
        fix(6, 'output', 'missed', 'built'),
      ],
    });
    assert.deepEqual([status, existsSync(`${data}/clones/o/a`)], [0, true]);
    assert.deepEqual(sections, {
      'Checked 1 repositories and 4 fixes.': [],
      'Errors and warnings that would be merged: unseen': [
        'dot-segment 1 of 2',
        'unsupported-braces 1 of 1',
        'all 2 of 3',
      ],
      'Real mistakes that are caught, of those that show': [
        'malformed 1 of 2',
        'stale 0 of 1',
        'all 1 of 3',
      ],
      'Real mistakes that are caught, by what shows them': [
        'built 0 of 1',
        'text 1 of 3',
        'all 1 of 4',
      ],
      'Real mistakes that are caught, of those that show, by set': ['tuned 1 of 3', 'all 1 of 3'],
    });
  });

  it('shows what has come and gone, fails for it, and records it with --update', () => {
    const labels = [
      label(1, 'dot-segment', 'nag', { gone: true }),
      label(3, 'unsupported-braces', 'real'),
      label(6, 'near-miss', 'real'),
    ];
    const { status, sections, read } = run(
      { labels, fixes: [fix(1, 'malformed', 'missed')] },
      '--update',
      '--clones',
      remote,
    );
    assert.equal(status, 1);
    assert.deepEqual(sections.Come, ['o/a .gitignore:1 dot-segment: nag']);
    assert.match(
      sections['Come, to be labelled'].join(),
      /^o\/a \.gitignore:2 dot-segment: `\.\/b`/,
    );
    assert.deepEqual(sections.Gone, ['o/a .gitignore:6 near-miss: real']);
    assert.deepEqual(sections['Fixes with another result'], [
      'o/a .gitignore:1: missed, now caught',
    ]);
    assert.deepEqual(read('labels'), [
      label(1, 'dot-segment', 'nag'),
      labels[1],
      { ...labels[2], gone: true },
      label(2, 'dot-segment', null),
    ]);
    assert.equal(read('fixes')[0].result, 'caught');
  });

  it('names a repository that it cannot get, and calls none of its findings gone', () => {
    const { status, sections } = run({
      repositories: { unseen: ['o/none@abc'] },
      labels: [label(1, 'dot-segment', 'real', { repo: 'o/none' })],
    });
    assert.deepEqual(
      [status, Object.keys(sections)],
      [1, ['Checked 0 repositories and 0 fixes.', 'Not checked']],
    );
  });
});
