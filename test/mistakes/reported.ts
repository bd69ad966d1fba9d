// Small workspaces that reproduce publicly reported mistakes. `expect` is model-labelled, and
// `want` is what the real tool gave for the mended workspace.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { toPlainText } from '#shared/explain/plain-text.js';
import { applyEdits } from '#shared/text/span.js';
import { explanationOf } from '#server/features/explanation.js';
import { isFailure } from '#server/findings/policy.js';
import { dockerContexts } from '../support/docker.js';
import { analyse, findingsIn } from '../support/engine.js';
import { workspaceOf } from '../support/evidence.js';
import { npmCommand } from '../support/platform.js';
import { git, writeFiles } from '../support/tree.js';

const cases = JSON.parse(readFileSync(new URL('cases.json', import.meta.url), 'utf8'));

/** The code that each `finding` case draws, and what the hover says on each `visible` one. */
const expected = {
  'git-reinclude-under-excluded-dir': 'blocked-negation',
  'git-negation-before-exclude': 'shadowed-pattern',
  'git-inline-comment': 'inline-comment',
  'git-dot-slash': 'dot-segment',
  'git-backslash-separator': 'backslash-separator',
  'git-leading-space': 'stray-whitespace',
  'git-utf16-powershell': 'damaged-file',
  'git-icon-cr-normalised': /`ui\/Icon\/view\.js`/,
  'git-already-tracked': 'already-tracked',
  'git-braces': 'unsupported-braces',
  'git-route-brackets': 'brackets-in-name',
  'git-wrong-case': 'wrong-case',
  'git-quotes': 'quoted-pattern',
  'git-unanchored-swallows-source': /at any depth[^]*`web\/src\/lib\/util\.js`/,
  'git-middle-slash-anchors':
    /misses `apps\/one\/\.kit\/cache\.json`, which `\*\*\/\.kit\/cache\.json`/,
  'git-trailing-slash-symlink': 'slash-misses-symlink',
  'git-glued-lines': /0 files[^]*which `\.(stage|parcel)` would match/,
  'git-star-became-underscore': /nearest miss is `run\.trace`, which `\*\.trace`/,
  'docker-bare-name-root-only': 'missed-nested-copies',
  'docker-single-star-dir': /misses .*which `\*\*\/__pycache__`/,
  'docker-trailing-slash-hits-files': /`\.apprc`[^]*no effect: files match too/,
  'docker-file-beside-dockerfile': /does not read this file/,
  'docker-wildcard-exception': /Buildah/,
  'npm-npmignore-replaces-gitignore': 'secret-ships',
  'npm-files-beats-npmignore': 'npmignore-with-files',
  'npm-gitignore-drops-build': 'entry-point-left-out',
  'vsce-negation-always-wins': 'shadowed-pattern',
  'ts-dot-directory': 'folder-taken-for-file',
  'ts-exclude-but-referenced': /still compiled if another file imports it/,
  'gha-bare-directory': 'folder-without-contents',
  'gha-branch-star-slash': /misses `topic\/one`, which `\*\*`/,
  'owners-catch-all-last': 'shadowed-pattern',
  'owners-star-not-recursive': /misses `guide\/deep\/b\.md`/,
  'attr-directory-not-recursive': 'folder-without-contents',
  'attr-star-one-level': /misses `extern\/z\/b\.c`, which `extern\/\*\*`/,
  'attr-space-in-path': 'unquoted-space',
  'ec-space-in-braces': 'space-in-braces',
  'ec-comma-without-braces': 'comma-without-braces',
  'vscode-false-is-not-include': /hidden by line 3[^]*stay excluded/,
  'bash-globstar-off': 'option-off',
  'bash-star-skips-dotfiles': /misses `site\/\.siterc`/,
  'bash-unquoted-find': /shell expands this before find sees it/,
  'bash-no-match-literal': /bash passes the pattern on as plain text/,
  'tcsh-brackets-no-match': /tcsh reports an error/,
  'tcsh-question-mark-no-match': /tcsh reports an error/,
};

/**
 * No edit of ours mends these: they need another encoding, a git command, and an exception that
 * names less.
 */
const WITHOUT_FIX = ['git-utf16-powershell', 'git-already-tracked', 'vsce-negation-always-wins'];

const lines = (text: string) => text.split(/\r?\n/).filter(Boolean);
const run = (root: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd: root, encoding: 'utf8', stdio: 'pipe' });

/**
 * The real tool's answer, by the start of a case's id. GitHub cannot be run, so there the text is
 * compared.
 */
const probes = {
  git: (root) => lines(git(root, 'ls-files', '-oi', '--exclude-standard')),
  npm: (root) =>
    JSON.parse(run(root, ...npmCommand(), 'pack', '--dry-run', '--json', '--ignore-scripts'))[0]
      .files.map(({ path }) => path)
      .filter((path) => path !== 'package.json'),
  ts: (root) =>
    lines(
      run(
        root,
        process.execPath,
        join(process.cwd(), 'node_modules/typescript/bin/tsc'),
        '--listFilesOnly',
      ),
    )
      .filter((path) => path.startsWith(root))
      .map((path) => path.slice(root.length + 1)),
  attr: (root, files) =>
    files.filter((file) => git(root, 'check-attr', 'linguist-vendored', file).includes(': set')),
  ec: (root, files) =>
    files.filter((file) => run(root, 'editorconfig', join(root, file)).includes('indent_size=3')),
  bash: (root) => lines(run(root, 'bash', 'run.sh')),
  docker: (root, files) =>
    dockerContexts([
      {
        Text: readFileSync(join(root, '.dockerignore'), 'utf8'),
        Paths: files.filter((file) => !/^\.?docker/i.test(file)),
      },
    ])[0],
};

const faultsIn = async (root: string, name: string) =>
  existsSync(join(root, name)) ? (await findingsIn(root, name)).filter(isFailure) : [];

/** Whether the tool that judges a case is neither git nor a part of Node. */
const isExternal = ({ id }) => /^(?:ec|bash|docker)-/.test(id);

/** Declares the tests of the cases that need more than Node and git, or of the others. */
export function checkMistakes(external: boolean): void {
  for (const mistake of cases.filter((one) => isExternal(one) === external)) {
    const { id, pattern_file: name, line, want } = mistake;

    if (mistake.expect === 'visible') {
      it(`${id}: is quiet, and the hover shows what happens`, async () => {
        const root = workspaceOf(mistake);
        assert.deepEqual(await faultsIn(root, name), []);
        const analysis = await analyse(root, name);
        const listed = analysis.entryNear(
          analysis.file.offsetAt({ line: line - 1, character: Infinity }),
        )!;
        assert.match(
          toPlainText(
            await explanationOf(listed, await analysis.scan(listed.list).done, analysis.view),
          ),
          expected[id],
        );
      });
    } else {
      it(`${id}: is flagged${WITHOUT_FIX.includes(id) ? '' : ', and the fix works'}`, async () => {
        const root = workspaceOf(mistake);
        const faults = await faultsIn(root, name);
        assert.deepEqual(
          faults.map(({ code }) => code),
          [expected[id]],
        );
        if (WITHOUT_FIX.includes(id)) return;
        const [{ file, edits }] = faults[0].fixes;
        writeFiles('/', { [file.path]: applyEdits(file.text, edits) });
        if (want)
          assert.deepEqual(
            (await probes[id.split('-')[0]](root, Object.keys(mistake.files))).sort(),
            want,
          );
        else
          assert.deepEqual(
            readFileSync(file.path, 'utf8').replaceAll("'", ''),
            mistake.fixed_files[name].replaceAll("'", ''),
          );
      });
    }

    it(`${id}: is clean once mended`, async () => {
      const root = workspaceOf({ ...mistake, encoding: {}, tracked: [] });
      for (const [path, text] of Object.entries(mistake.fixed_files)) {
        if (text === null) rmSync(join(root, path));
        else writeFiles(root, { [path]: text });
      }
      for (const path of new Set([name, ...Object.keys(mistake.fixed_files)]))
        assert.deepEqual(
          (await faultsIn(root, path)).map(({ message }) => message),
          [],
        );
    });
  }
}
