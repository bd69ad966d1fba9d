import assert from 'node:assert/strict';
import { applyEdits } from '#shared/text/span.js';
import { analyse, ownFindings } from './engine.js';
import { makeRepository, type Files } from './tree.js';

/**
 * What the tool alone finds in a document, each as "code: underlined text", and the text after the
 * first fix.
 */
export async function foundIn(name: string, text: string, others: Files = {}) {
  const analysis = await analyse(makeRepository({ ...others, [name]: text }), name);
  const { file } = analysis;
  const findings = ownFindings(analysis);
  const edits = findings[0]?.fixes[0]?.edits;
  return {
    found: findings.map(({ code, span }) => `${code}: ${file.text.slice(span.start, span.end)}`),
    fixed: edits && applyEdits(file.text, edits),
  };
}

export async function assertFound(
  name: string,
  text: string,
  expected: string[],
  others: Files = {},
) {
  assert.deepEqual((await foundIn(name, text, others)).found, expected);
}
