// Each script is so large that a reader which is quadratic in it does not end within the timeout.
// A quick run checks only the answers, on scripts of a twentieth of the size.
import assert from 'node:assert/strict';
import { SourceFile } from '#shared/text/source-file.js';
import { Analysis } from '#server/analysis/analysis.js';
import { analyse, countsIn, ownFindings, viewOf } from '#test/support/engine.js';
import { lines } from '#test/support/lines.js';
import { scaled } from '#test/support/quick.js';
import { makeTree } from '#test/support/tree.js';
import { claimsOn } from '../catalog.js';

const size = (count: number) => scaled(count, 20);
const read = (text: string, name = 'run.sh') => analyse(makeTree({ [name]: text }), name);
const written = (analysis: Analysis) =>
  ownFindings(analysis).map(({ span }) => analysis.file.text.slice(span.start, span.end));

/** The first words are tried on the files, which these tests do not wait for. */
const PROBED = 50;

describe('a large script', () => {
  it('has the few dead arms found among thousands', async () => {
    const arms = lines(size(8000), (at) => `--o${at}=*|*.e${at}) ;;`);
    const analysis = await read(
      `#!/bin/sh\ncase $1 in\n${arms}--o77=?*) ;;\n*.e[0-9]) ;;\n*.e[0-9a]) ;;\nesac\n`,
    );
    assert.deepEqual(written(analysis), ['--o77=?*', '*.e[0-9]']);
  });

  it('is searched once for what holds of all its words', async () => {
    const padding = lines(size(40_000), () => ': a line of text that holds no pattern at all');
    assert.equal(
      ownFindings(await read(`#!/bin/bash\n${lines(size(30_000), () => 'ls **/a')}${padding}`))
        .length,
      size(30_000) - PROBED,
    );
    assert.equal(
      ownFindings(await read(`#!/bin/sh\n${lines(size(60_000), () => 'ls **/a')}${padding}`))
        .length,
      size(60_000) - PROBED,
    );
  });

  it('has one walk for all tests of find that start alike', async () => {
    const starts = 'a '.repeat(size(100_000));
    const analysis = await read(
      `find ${starts} ${lines(size(20_000), (at) => `-name 'x${at}*' \\`)}\n`,
    );
    assert.deepEqual(analysis.lists.map(({ entries }) => entries.length).filter(Boolean), [
      size(20_000),
    ]);
    const root = makeTree({
      'a.sh': "find . -name '*.c'\nfind . -name 'a*'\nfind d -name '?.c'\n",
      'a.c': '',
      'd/b.c': '',
    });
    assert.deepEqual(await countsIn(root, 'a.sh'), {
      '*.c': '2 files',
      'a*': '2 files',
      '?.c': '1 file',
    });
  });

  it('may hold any number of csh here-documents', async () => {
    const analysis = await read(`${'cat <<E\n*\nE\n'.repeat(size(300_000))}ls *.c\n`, 'run.csh');
    assert.equal(analysis.entries().length, 1);
  });

  for (const [name, text] of Object.entries({
    'run.sh': lines(50_000, () => 'ls *.c'),
    'run.csh': lines(50_000, () => 'ls *.c'),
    'a.glob': lines(200_000, () => '*.c'),
  })) {
    it(`is read no further once ${name} is outdated`, async () => {
      const root = makeTree();
      const view = viewOf(root);
      const file = new SourceFile(`${root}/${name}`, text);
      const claims = claimsOn(file.path, view);
      // With the reader's modules loaded, only a pause of its own lets the callback run.
      await Analysis.of(new SourceFile(file.path, ''), claims, view);
      setImmediate(() => (view.dependencies.outdated = true));
      assert.equal((await Analysis.of(file, claims, view)).lists.length, 0);
    });
  }
});

describe('a script with one very long word or line', () => {
  const long = (piece: string) => piece.repeat(1_000_000 / piece.length);
  const scripts = {
    'open brackets': `#!/bin/sh\nx ${long('a[')}`,
    'commas in open braces': `#!/bin/sh\nx *{${long(',')}`,
    'open braces and no shebang': `x '${long('{,')}'`,
    'bars in an open group': `#!/bin/zsh\nx ' (${long('|')}'`,
    'an argument of find': `#!/bin/sh\nfind . -name '{${long(',')}'`,
    'changes of folder': `#!/bin/sh\n# ${long('cd dirname ')}`,
    'blank lines': `#!/bin/bash\n${long('\n')}x **/a`,
    'carriage returns': `#!/bin/bash\n: '${long('\r')}'`,
    'open csh variables': `#!/bin/csh\nx ${long('${')}\nx ${long('$a[')}`,
    'an open quote': `#!/bin/bash\nx *'${long('a[{,(|\n')}`,
  };
  it('does not take a word of many quoted parts apart', async () => {
    for (const name of ['run.sh', 'run.csh'])
      assert.equal((await read(`ls *.c *${long('a"b"')}\n`, name)).entries().length, 1);
  });

  for (const [name, text] of Object.entries(scripts)) {
    it(`is read with ${name}`, async () => {
      const [first, ...rest] = text.split('\n');
      const analysis = await read(
        first.startsWith('#!') ? [first, 'ls *.c', ...rest].join('\n') : `ls *.c\n${text}`,
      );
      assert.equal(analysis.entries()[0].entry.source.text, '*.c');
    });
  }
});
