import assert from 'node:assert/strict';
import { analyse, countsIn, findingsIn } from '../support/engine.js';
import { scaled } from '../support/quick.js';
import { Random } from '../support/random.js';
import { makeTree, writeFiles } from '../support/tree.js';

const PIECES = [
  ...'!!//**?[]{},()|\\.# a^-\r\0é',
  '..',
  './',
  '**',
  'a/b',
  '!(',
  '{1..9}',
  '[[:alpha:]]',
];
const ABSURD = [
  `!${'a/'.repeat(200)}`,
  '{1..9999}/{1..9999}',
  '!(a)*'.repeat(200),
  '{'.repeat(5000),
  `${'../'.repeat(100)}a`,
];

describe('packaging tools on half-typed input', () => {
  it('never throws, and keeps every range inside the document', async () => {
    const root = makeTree(['a/b/c', 'a/d', 'e']);
    const random = new Random(1);
    const count = scaled(40, 4);
    const texts = [
      ...ABSURD,
      ...random.many(count, count, () => random.many(1, 8, () => random.pick(PIECES)).join('')),
    ];
    for (const [index, text] of texts.entries()) {
      const fields = {
        name: 'a',
        version: '1.0.0',
        main: text,
        bin: [text, 1],
        workspaces: [text],
        bundleDependencies: [text],
        dependencies: { [text]: '1' },
      };
      const json = JSON.stringify({
        ...fields,
        ...[{}, { packageManager: 'npm@12.0.0' }, { engines: { vscode: '*' } }][index % 3],
        files: [text, null],
      });
      const documents = {
        '.dockerignore': text,
        '.npmignore': `a\n${text}`,
        '.vscodeignore': text,
        'package.json': index % 4 === 3 ? json.slice(0, random.below(json.length)) : json,
      };
      writeFiles(root, documents);
      for (const [name, { length }] of Object.entries(documents)) {
        const analysis = await analyse(root, name);
        for (const { outcome } of analysis.lists)
          if (outcome) await analysis.scanOutcome(outcome).done;
        await countsIn(root, name);
        for (const { span } of await findingsIn(root, name))
          assert.ok(
            span.start >= 0 && span.start <= span.end && span.end <= length,
            `${name}: ${text}`,
          );
      }
    }
  });
});
