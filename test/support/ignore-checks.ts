// What the unit tests of ignore files share.
import assert from 'node:assert/strict';
import { hoverOn, verdictsIn } from './engine.js';
import { emptyFiles, makeTree } from './tree.js';

export async function assertIgnored(
  name: string,
  text: string,
  ignored: string[],
  kept: string[],
  others = {},
) {
  const paths = [...ignored, ...kept];
  const verdicts = await verdictsIn(
    makeTree({ ...emptyFiles(paths), ...others, [name]: text }),
    name,
    paths,
  );
  assert.deepEqual(
    paths.filter((_, at) => verdicts[at]?.selected),
    ignored,
  );
}

/** Declares a test that a hover in the file starts with `opening`. */
export function explainsInOwnWords(name: string, opening: string): void {
  it(`explains ${name} in its tool’s words, with a BOM and CRLF`, async () => {
    const hover = await hoverOn(
      makeTree({ [name]: '\ufeff# why\r\n*.log\r\n', 'a/b.log': '' }),
      name,
      '*.log',
    );
    assert.ok(hover.startsWith(`${opening} files and folders ending in \`.log\``), hover);
    assert.match(hover, /1 file/);
  });
}
