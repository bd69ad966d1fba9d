// Files as people save them. Git's oracle checks the same bytes against git.
import assert from 'node:assert/strict';
import { findingsIn, selectedBy } from '../support/engine.js';
import { emptyFiles, makeTree } from '../support/tree.js';

const documents = {
  '.gitignore': 'café.ts\nb.ts\n',
  '.dockerignore': 'café.ts\nb.ts\n',
  '.prettierignore': 'café.ts\nb.ts\n',
  'tsconfig.json': '{\n  "include": ["café.ts", "b.ts"]\n}\n',
  '.github/workflows/a.yml': 'on:\n  push:\n    paths:\n      - café.ts\n      - b.ts\n',
};

const harmless = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'no final line end': (text) => text.trimEnd(),
};

describe('a saved file', () => {
  const saved = (name: string, content: string | Buffer) =>
    makeTree({ [name]: content, ...emptyFiles(['café.ts', 'b.ts', 'c.ts']) });
  const codes = async (root: string, name: string) =>
    (await findingsIn(root, name)).map(({ code }) => code);

  for (const [name, text] of Object.entries(documents)) {
    for (const [form, save] of Object.entries(harmless)) {
      it(`${name} with ${form} reads as a clean one`, async () => {
        const root = saved(name, save(text));
        assert.deepEqual(
          [await selectedBy(root, name), await codes(root, name)],
          [['b.ts', 'café.ts'], []],
        );
      });
    }

    it(`${name} in a legacy code page loses its accented line, and says why`, async () => {
      const root = saved(name, Buffer.from(text, 'latin1'));
      assert.deepEqual(
        [await selectedBy(root, name), await codes(root, name)],
        [['b.ts'], ['legacy-encoding']],
      );
    });

    it(`${name} in UTF-16 ${name === 'tsconfig.json' ? 'works, as it does for tsc' : 'is reported'}`, async () => {
      assert.deepEqual(
        await codes(saved(name, Buffer.from(`\ufeff${text}`, 'utf16le')), name),
        name === 'tsconfig.json' ? [] : ['damaged-file'],
      );
    });
  }

  it('is reported for NUL bytes and for lines that end in CR alone', async () => {
    const appended = Buffer.concat([Buffer.from('b.ts\n'), Buffer.from('c.ts\r\n', 'utf16le')]);
    for (const content of [appended, 'b.ts\rc.ts\r'])
      assert.deepEqual(await codes(saved('.gitignore', content), '.gitignore'), ['damaged-file']);
  });
});
