import assert from 'node:assert/strict';
import { findingsIn } from '#test/support/engine.js';
import { makeExample } from '#test/support/tree.js';

async function severityOf(exception: string): Promise<string | undefined> {
  const root = makeExample({
    '.gitignore': `.tool/\n${exception}\n`,
    '.tool/rules/a.md': 'tracked',
  });
  const findings = await findingsIn(root, '.gitignore');
  return findings.find(({ code }) => code === 'blocked-negation')?.severity;
}

describe('a blocked exception whose files are tracked', () => {
  it('is a note where a new file would be ignored', async () => {
    assert.equal(await severityOf('!.tool/rules/'), 'information');
    assert.equal(await severityOf('!.tool/rules/*.md'), 'information');
  });

  it('is a hint for a single file', async () =>
    assert.equal(await severityOf('!.tool/rules/a.md'), 'hint'));
});
