// No text makes the parser or a host throw, stall, or give a range outside the document.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import fc from 'fast-check';
import { Analysis } from '#server/features/analysis.js';
import { completionsAt } from '#server/features/completions.js';
import { explanationOf } from '#server/features/explanation.js';
import { allFindings } from '#server/features/findings.js';
import { dialectNames, rowsFor } from '#server/tools/catalog.js';
import { rows } from '#server/tools/registry.js';
import { WorkspaceView } from '#server/workspace/view.js';
import { partsOf } from '#shared/explain/parts.js';
import { allRules } from '../../scripts/rule-reference.js';
import { viewOf } from '../support/engine.js';
import { caseCount } from '../support/programs.js';
import { emptyFiles, makeRepository } from '../support/tree.js';

const PIECES = [
  ...'*?[]{}()!^-/\\.,|@+:=#~$<> "\'`;&\t\n\r\0aZ1é😀',
  '**',
  '**/',
  '../',
  './',
  '[:alpha:]',
  '[.a.]',
  '[=a=]',
  '{1..3}',
  '${x}',
  '${{',
  '\ud800',
  '\r\n',
  '[attr]',
  '#!include:',
  '\\303',
  'src',
];
const short = (maxLength: number) => fc.array(fc.constantFrom(...PIECES), { maxLength }).map((pieces) => pieces.join(''));
/** A long run of one fragment is what makes a regex backtrack. */
const run = fc
  .tuple(short(4), short(3), fc.integer({ min: 20, max: 300 }), short(2))
  .map(([lead, unit, times, end]) => lead + unit.repeat(times) + end);
const noise = fc.oneof({ arbitrary: short(12), weight: 9 }, { arbitrary: run, weight: 1 });

/** Of processor time, which a busy machine does not stretch. A usual case takes a hundredth of this. */
const BUDGET_MS = 3000;

/** A sound document for each host. `%` is where a pattern stands. */
const documents: Record<string, string> = {
  'a.sh': '#!/bin/bash\nfor f in %; do case $f in %) find . -name "%";; %) [[ a == % ]];; esac; done\n',
  'a.zsh': 'setopt extended_glob\nls % "a"%\n',
  'a.csh': 'foreach f (%)\nif ($f =~ %) ls %\nswitch ($f)\ncase %:\nendsw\n',
  '.gitattributes': '% text\n"%" -diff\n[attr]% a\n',
  CODEOWNERS: '% @a\n% @b\n',
  '.gitlab/CODEOWNERS': '[A] @a\n%\n!%\n',
  '.editorconfig': 'root = true\n[%]\na = 1\n[%]\na = 2\n',
  'tsconfig.json': '{ "extends": "%", "include": ["%", "%"], "exclude": ["%"] }',
  'package.json':
    '{ "name": "a", "version": "1.0.0", "files": ["%", "!%"], "workspaces": ["%"], "lint-staged": { "%": "x" }, "jest": { "testMatch": ["%"] }, "prettier": { "overrides": [{ "files": "%" }] } }',
  'pnpm-workspace.yaml': 'packages:\n  - %\n  - "%"\n',
  '.prettierrc': 'overrides:\n  - files: [\'%\']\n    excludeFiles: "%"\n',
  '.lintstagedrc.json': '{ "%": "x" }',
  '.lintstagedrc.yaml': '"%": x\n',
  'jest.config.json': '{ "testMatch": ["%"] }',
  'jest.config.js': "export default { testMatch: ['%', `%`] };",
  'eslint.config.js': "export default [globalIgnores(['%']), { files: ['%', ['%', '%']], ignores: ['%'] }];",
  '.github/workflows/a.yml':
    "on:\n  push:\n    branches: ['%']\n    paths:\n      - %\n      - '!%'\njobs:\n  a:\n    if: >-\n      hashFiles('%', '%')\n",
  '.gitlab-ci.yml': 'a:\n  rules:\n    - changes: ["%"]\n      exists:\n        paths:\n          - %\n',
  '.vscode/settings.json':
    '{ "files.exclude": { "%": true }, "search.exclude": { "%": false }, "files.watcherExclude": { "%": true }, "files.associations": { "%": "c" }, "globsight.custom": [{ "files": "%", "dialect": "%" }] }',
  'a.code-workspace': '{ "folders": [{ "path": "." }], "settings": { "files.exclude": { "%": true } } }',
  'biome.json': '{ "files": { "includes": ["%", "!%"] }, "overrides": [{ "includes": ["%"] }] }',
  'turbo.json': '{ "tasks": { "a": { "inputs": ["%"], "outputs": ["%", "!%"] } } }',
  'Cargo.toml': '[package]\nname = "a"\ninclude = ["%"]\nexclude = [\'%\']\n[workspace]\nmembers = ["%"]\n',
  'pyproject.toml': '[tool.ruff]\nexclude = ["%"]\n[tool.hatch.build]\ninclude = ["""%"""]\nexclude = ["%"]\n',
  'ruff.toml': 'extend-exclude = ["%"]\n',
  ...Object.fromEntries(
    ['git', 'docker', 'npm', 'vscode', 'prettier', 'eslint', 'stylelint', 'rg', 'helm', 'gcloud', 'hg', 'other'].map((tool) => [
      `.${tool}ignore`,
      '%\n!%\n%\n',
    ]),
  ),
  ...Object.fromEntries(dialectNames.map((name) => [`${name}.glob`, `# dialect: ${name}\n%\n%\n`])),
};

const codes = new Set((await allRules()).map(({ code }) => code));

describe('generated documents', () => {
  let root: string;
  before(
    () => (root = makeRepository({ 'package.json': '{ "name": "a", "version": "1.0.0" }', ...emptyFiles(['a', 'src/a.ts', 'src/.Z/1']) })),
  );

  it('cover every host', () => {
    const reached = Object.keys(documents).flatMap((name) => rowsFor(join(root, name), viewOf(root)));
    assert.deepEqual(
      rows.filter((row) => row.files.length > 0 && !reached.includes(row)).map(({ files }) => files[0]),
      [],
    );
  });

  for (const [name, template] of Object.entries(documents)) {
    it(`never break ${name}`, async function () {
      this.timeout(0);
      const { workspace } = viewOf(root);
      const path = join(root, name);
      const damage = fc.option(fc.tuple(fc.nat(), fc.nat(8), noise), { freq: 2 });
      const property = fc.asyncProperty(fc.infiniteStream(noise), damage, async (patterns, cut) => {
        let text = template.replaceAll('%', () => patterns.next().value);
        if (cut) text = text.slice(0, cut[0] % text.length) + cut[2] + text.slice((cut[0] % text.length) + cut[1]);
        const start = process.cpuUsage();
        workspace.overlay(path, text);
        const view = new WorkspaceView(workspace);
        const analysis = await Analysis.of(view.decodedFile(path)!, rowsFor(path, view), view);
        const assertInside = ({ start, end }, file = analysis.file) =>
          assert.ok(0 <= start && start <= end && end <= file.text.length, `${start}-${end} in ${JSON.stringify(text)}`);
        for (const { span, code, fixes } of await allFindings(analysis)) {
          assert.ok(codes.has(code), `${code} is not in the reference`);
          assertInside(span);
          for (const { edits, file } of fixes) for (const edit of edits) assertInside(edit, file);
        }
        for (const listed of analysis.entries()) {
          for (const span of [
            listed.entry.span,
            ...partsOf(listed.entry),
            ...completionsAt(listed, listed.entry.span.end, view).map(({ edit }) => edit),
          ])
            assertInside(span);
          assert.ok((await explanationOf(listed, await analysis.scan(listed.list).done, view, listed.entry.span.start)).length > 0);
        }
        const spent = process.cpuUsage(start).user / 1000;
        assert.ok(spent < BUDGET_MS, `${Math.round(spent)} ms for ${JSON.stringify(text)}`);
      });
      await fc.assert(property, { seed: 1 + Number(process.env.SEED ?? 0), numRuns: caseCount(15, 400), endOnFailure: true });
    });
  }
});
