// Tests that read like the user's screen. A marker line starts with `#`, two columns to the left of
// the text, and puts carets under the line above, then names the code and, if it matters, the
// severity:
//
// cache[] #      ^^ empty-brackets error
import assert from 'node:assert/strict';
import { applyEdits } from '#shared/text/span.js';
import { findingsIn } from './engine.js';
import { makeTree, writeFiles, type Files } from './tree.js';

const MARKER = /^\s*# +(\^+) ([a-z-]+)(?: (error|warning|information|hint))?$/;

function readFixture(fixture: string) {
  const lines = fixture.replace(/^\n|\n *$/g, '').split('\n');
  const indent = Math.min(
    ...lines
      .filter((line) => line.trim() !== '' && !MARKER.test(line))
      .map((line) => line.search(/\S/)),
  );
  const expected = [];
  let text = '';
  let lineStart = 0;
  for (const line of lines) {
    const [, carets, code, severity] = MARKER.exec(line) ?? [];
    const start = lineStart + line.indexOf('^') - indent;
    if (carets) expected.push({ start, end: start + carets.length, code, severity });
    else [lineStart, text] = [text.length, `${text + line.slice(indent)}\n`];
  }
  return { text, expected };
}

/** The document has exactly the marked findings. `others` is the rest of the workspace. */
export async function checkFindings(name: string, fixture: string, others: Files | string[] = {}) {
  const { text, expected } = readFixture(fixture);
  const root = makeTree(others);
  writeFiles(root, { [name]: text });
  const findings = await findingsIn(root, name);
  const show = ({ start, end }, code, severity) =>
    `${code} ${severity} at ${start}: ${text.slice(start, end)}`;
  assert.deepEqual(
    findings.map((finding) => show(finding.span, finding.code, finding.severity)),
    expected.map((marker, index) =>
      show(marker, marker.code, marker.severity ?? findings[index]?.severity),
    ),
  );
  return { root, text, findings };
}

/** The first fix of the first finding gives this text, in which that finding is gone. */
export async function checkFix(
  name: string,
  fixture: string,
  fixed: string,
  others: Files | string[] = {},
) {
  const { root, text, findings } = await checkFindings(name, fixture, others);
  assert.ok(findings[0].fixes.length > 0, 'the finding has no fix');
  const result = applyEdits(text, findings[0].fixes[0].edits);
  assert.equal(result, readFixture(fixed).text);
  writeFiles(root, { [name]: result });
  const count = (some) => some.filter(({ code }) => code === findings[0].code).length;
  assert.ok(count(await findingsIn(root, name)) < count(findings), 'the fix leaves the finding');
}
