import assert from 'node:assert/strict';
import { whyJson, whyText } from '#server/cli/why-report.js';
import { reasonsFor } from '#server/features/why.js';
import { ancestorsOf, parentOf } from '#shared/text/paths.js';
import { viewOf } from '../support/engine.js';
import { withFiles } from '../support/ignore-files.js';
import { agrees } from '../support/oracle.js';
import { randomRule } from '../support/random.js';
import { emptyFiles, git, makeRepository, type Files } from '../support/tree.js';

/** The table, with one space after a row's indent and between its cells. */
async function why(files: Files | string, path: string, tool?: string): Promise<string[]> {
  const view = viewOf(typeof files === 'string' ? files : makeRepository(files));
  const root = view.workspace.roots[0];
  const verdicts = await reasonsFor(view.workspace.pathOf(`${root}/${path}`), view);
  const shown = verdicts.filter((one) => one.tool === (tool ?? one.tool));
  return shown.length > 0 ? whyText(shown, root).replace(/ +/g, ' ').split('\n') : [];
}

describe('why: git’s verdict', () => {
  it('is that of a later line that keeps the file', async () =>
    assert.deepEqual(await why({ '.gitignore': '*.log\n!keep.log\n' }, 'keep.log'), [
      'git not ignored .gitignore:2 !keep.log',
      ' overruled: ignored .gitignore:1 *.log',
    ]));

  it('names the exception that takes a folder back, and no idle one', async () =>
    assert.deepEqual(await why({ '.gitignore': 'p/*/\n!p/src/\n!deep/\n' }, 'p/src/deep/a.ts'), [
      'git not ignored .gitignore:2 !p/src/',
      ' overruled: ignored .gitignore:1 p/*/',
    ]));

  it('follows a nested file that takes a folder back', async () =>
    assert.deepEqual(
      await why({ '.gitignore': 'build/\n', 'p/.gitignore': '!build/\n' }, 'p/build/a.js'),
      ['git not ignored p/.gitignore:1 !build/', ' overruled: ignored .gitignore:1 build/'],
    ));

  it('overrules an exception inside an ignored folder', async () =>
    assert.deepEqual(await why({ '.gitignore': 'out/\n!out/a.js\n*.js\n' }, 'out/a.js'), [
      'git ignored .gitignore:1 out/',
      ' also by .gitignore:3 *.js',
      ' overruled: kept .gitignore:2 !out/a.js',
    ]));

  it('says that a tracked file is not ignored', async () => {
    const root = makeRepository({ '.gitignore': '*.log\n', 'a.log': '' });
    git(root, 'add', '-f', 'a.log');
    assert.deepEqual(await why(root, 'a.log'), [
      'git tracked, so not ignored',
      ' overruled: ignored .gitignore:1 *.log',
    ]);
  });

  const PATHS = ['a.js', 'a/a.js', 'a/b/c.ts', 'a/b/a/x', 'b/x'];

  function byGit(root: string, path: string): string[] {
    // The last name is always ignored, so that git ends with 0.
    const lines = git(root, 'check-ignore', '-vn', path, 'always').split('\n');
    const [, place = '', pattern = '!'] = /^(.+?:\d+):(.*)\t/.exec(lines[0]) ?? [];
    return [pattern.startsWith('!') ? 'not ignored' : 'ignored', place];
  }

  agrees('with git check-ignore -v', {
    quick: 6,
    full: 400,
    paths: () => PATHS,
    build: (paths) => makeRepository(emptyFiles(paths)),
    generate: (random) => ({
      top: random.many(2, 6, () => randomRule(random, PATHS, [(name) => name, () => '*'])),
      nested: random.many(1, 3, () => random.pick(['!b/', '!*.js', 'b', '!a/', '*.ts', '!x'])),
    }),
    compare: ({ top, nested }, { root }) =>
      withFiles(
        root,
        { '.gitignore': [...top, '/always'].join('\n'), 'a/.gitignore': nested.join('\n') },
        async () => {
          const view = viewOf(root);
          const theirs = PATHS.map((path) => byGit(root, path));
          const ours = [];
          for (const [at, path] of PATHS.entries()) {
            const verdicts = await reasonsFor(view.workspace.pathOf(`${root}/${path}`), view);
            const [{ verdict, file, line }, ...more] = whyJson(verdicts, root);
            const folders = ancestorsOf(parentOf(`/${path}`)).slice(0, -1);
            const place = file === null ? '' : `${file}:${line}`;
            // Git names an exception that takes a folder back only when asked about that folder.
            const reopens =
              theirs[at][1] === '' &&
              folders.some((folder) => byGit(root, folder.slice(1))[1] === place);
            ours.push([verdict, reopens ? '' : place, ...more]);
          }
          return { ours, theirs };
        },
      ),
  });
});

describe('why: one verdict for each tool', () => {
  const manifest = (fields: object) => JSON.stringify({ name: 'a', version: '1.0.0', ...fields });

  it('puts first what ships, then tests, builds and owners, and settings last', async () => {
    const files = {
      '.editorconfig': '[*]\nindent_size = 2\n',
      '.gitattributes': '* text\n',
      '.github/CODEOWNERS': '* @all\n/src/ @core\n',
      '.prettierignore': 'src\n',
      'package.json': manifest({ files: ['dist'] }),
      'tsconfig.json': '{ "include": ["src"] }',
      'vitest.config.ts': "export default { test: { include: ['src/*.test.ts'] } };",
    };
    assert.deepEqual(await why(files, 'src/a.test.ts'), [
      'git not ignored',
      ' also given `text` .gitattributes:1 *',
      'npm package left out: not listed in "files"',
      'Vitest run as a test vitest.config.ts:1 src/*.test.ts',
      'TypeScript included tsconfig.json:1 src',
      'Code owners owned by @core .github/CODEOWNERS:2 /src/',
      ' overruled: owned by @all .github/CODEOWNERS:1 *',
      'Prettier skipped by Prettier .prettierignore:1 src',
      'EditorConfig given `indent_size=2` .editorconfig:1 *',
    ]);
  });

  it('takes the nearest config that has the file, and keeps the others beneath', async () => {
    const files = {
      'tsconfig.json': '{ "include": ["p"] }',
      'p/tsconfig.build.json': '{ "include": ["src"],\n"exclude": ["**/*.test.ts"] }',
      'p/tsconfig.json': '{ "include": ["src"] }',
    };
    assert.deepEqual(await why(files, 'p/src/a.test.ts', 'TypeScript'), [
      'TypeScript included p/tsconfig.json:1 src',
      ' also by tsconfig.json:1 p',
      ' but left out p/tsconfig.build.json:2 **/*.test.ts',
      ' overruled: included p/tsconfig.build.json:1 src',
    ]);
  });

  it('speaks for a config that leaves its list to the default', async () => {
    const files = {
      'tsconfig.json': '{}',
      'vitest.config.ts': "export default { test: { exclude: ['e2e/**'] } };",
    };
    assert.deepEqual(await why(files, 'a.test.ts', 'Vitest'), ['Vitest run as a test, by default']);
    assert.deepEqual(await why(files, 'e2e/a.test.ts', 'Vitest'), [
      'Vitest skipped vitest.config.ts:1 e2e/**',
    ]);
    assert.deepEqual(await why(files, 'a.ts', 'Vitest'), []);
    assert.match((await why(files, 'a.ts', 'TypeScript')).join(), /^TypeScript included[^,]*$/);
  });

  it('names no default where a line says the same', async () =>
    assert.deepEqual(
      await why({ 'jest.config.json': '{ "testRegex": "spec" }' }, 'a.spec.js', 'Jest'),
      ['Jest run as a test jest.config.json:1 spec'],
    ));

  it('gives a line that two tools read to both', async () =>
    assert.deepEqual(
      await why({ '.gitignore': '*.log\n', 'package.json': manifest({}) }, 'a.log'),
      ['git ignored .gitignore:1 *.log', 'npm package left out .gitignore:1 *.log'],
    ));

  it('leaves out the settings that a stronger line replaces', async () =>
    assert.deepEqual(
      await why({ '.editorconfig': '[*]\na = 1\nb = 1\n[*.py]\na = 2\n' }, 'a.py', 'EditorConfig'),
      ['EditorConfig given `a=2` .editorconfig:4 *.py', ' also given `b=1` .editorconfig:1 *'],
    ));

  it('lets a list that nothing can undo decide', async () => {
    const files = { 'renovate.json': '{ "includePaths": ["**"],\n"ignorePaths": ["src/**"] }' };
    assert.match((await why(files, 'src/a.ts', 'Renovate'))[0], /renovate\.json:2 src\/\*\*$/);
  });

  it('does not let an exclusion from one override decide', async () => {
    const config = "export default [{ files: ['*.ts'], ignores: ['a.ts'] },\n{ files: ['a.*'] }];";
    const [first] = await why({ 'eslint.config.js': config }, 'a.ts', 'ESLint');
    assert.match(first, /eslint\.config\.js:2 a\.\*$/);
  });

  it('passes over files that their tool does not read', async () => {
    const files = {
      '.github/CODEOWNERS': '/docs/ @docs\n',
      CODEOWNERS: '* @unread\n',
      'p/CODEOWNERS': '* @astray\n',
      '.eslintignore': '*.ts\n',
      'eslint.config.js': 'export default [];',
      'p/package.json': '{ "type": "module" }',
    };
    assert.deepEqual(await why(files, 'p/a.ts'), [
      'git not ignored',
      'Code owners without an owner',
    ]);
  });
});
