import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { hoverOn } from '#test/support/engine.js';
import {
  assertReported,
  commit,
  move,
  printedIn,
  WORKFLOW,
  workflowWith,
} from '#test/support/evidence.js';
import { git, makeRepository, makeTree, writeFiles } from '#test/support/tree.js';

const OWNERS = '.github/CODEOWNERS';
const body = (name) => `${name}\n`.repeat(20);

/** A repository with one commit. A file that is only named gets a content of its own. */
function committed(files, ...names) {
  const root = makeRepository({
    ...files,
    ...Object.fromEntries(names.map((name) => [name, body(name)])),
  });
  git(root, 'add', '-f', '.');
  commit(root);
  return root;
}

function moved(root, from, to) {
  move(root, from, to);
  return commit(root);
}

function deleted(root, path) {
  git(root, 'rm', '-qr', path);
  return commit(root);
}

async function said(root, name) {
  return (await printedIn(root, name)).map(({ severity, code }) => `${severity} ${code}`);
}

describe('the history of a dead entry', () => {
  it('names the commit and the new path, and offers the edit', async () => {
    const root = committed({ [OWNERS]: '/api/ @a\n' }, 'api/a.go', 'api/b.go');
    const hash = moved(root, 'api', 'service');
    commit(root);
    await assertReported(
      root,
      OWNERS,
      'left-behind',
      `\`api/\` became \`service/\` in commit ${hash}`,
      '/service/ @a',
    );
  });

  it('follows files through several moves, and through a change of content', async () => {
    const root = committed({ '.prettierignore': 'docs/raw.md\n' }, 'docs/raw.md', 'docs/a.md');
    moved(root, 'docs/raw.md', 'guide/raw.md');
    writeFiles(root, { 'guide/raw.md': `${body('docs/raw.md')}more\n` });
    git(root, 'add', '.');
    moved(root, 'guide/raw.md', 'site/plain.md');
    await assertReported(
      root,
      '.prettierignore',
      'left-behind',
      'site/plain.md',
      'site/plain.md\n',
    );
  });

  it('sees a move that came with a merge', async () => {
    const root = committed({ [OWNERS]: '/api/ @a\n' }, 'api/a.go');
    git(root, 'checkout', '-qb', 'side');
    moved(root, 'api', 'service');
    git(root, 'checkout', '-q', 'main');
    git(root, 'merge', '-q', '--no-ff', '-m', 'a', 'side');
    assert.deepEqual(await said(root, OWNERS), ['warning left-behind']);
  });

  it('gives a note, and no warning, where another line deals with the files', async () => {
    const root = committed({ [OWNERS]: '/api/ @a\n/service/ @a\n' }, 'api/a.go');
    moved(root, 'api', 'service');
    assert.deepEqual(await said(root, OWNERS), ['information matches-nothing']);
  });

  it('gives a selection of deleted files a note, and an exclusion nothing', async () => {
    const root = committed(
      { ...workflowWith('paths', 'old/**', 'src/**'), '.prettierignore': 'old/\n' },
      'old/a.js',
      'src/b.js',
    );
    const hash = deleted(root, 'old');
    const [note, ...others] = await printedIn(root, WORKFLOW);
    assert.deepEqual([note.severity, others], ['information', []]);
    assert.ok(note.message.includes(`It matched \`old/a.js\` until commit ${hash}`), note.message);
    assert.deepEqual(await said(root, '.prettierignore'), []);
    assert.match(
      await hoverOn(root, '.prettierignore', 'old'),
      new RegExp(`It matched .old/a.js. until commit ${hash}`),
    );
  });

  it('takes no deleted name for a slip, and stays silent where `near-miss` is silenced', async () => {
    const line = 'include app/_version.py\n';
    const root = committed({ 'MANIFEST.in': line }, 'app/_version.py', 'app/version.py');
    deleted(root, 'app/_version.py');
    assert.deepEqual(await said(root, 'MANIFEST.in'), ['information matches-nothing']);
    writeFiles(root, { 'MANIFEST.in': `# globsight-disable-next-line near-miss\n${line}` });
    assert.deepEqual(await said(root, 'MANIFEST.in'), []);
  });

  it('takes a path that git now ignores for a build’s output', async () => {
    const manifest = '{ "name": "a", "version": "1.0.0", "files": ["lib"] }';
    const root = committed(
      { 'package.json': manifest, '.gitignore': 'lib/\nconfig.json\n' },
      'lib/a.js',
      'config.json',
    );
    move(root, 'config.json', 'config.example.json');
    moved(root, 'lib', 'src');
    assert.deepEqual([await said(root, 'package.json'), await said(root, '.gitignore')], [[], []]);
  });

  it('gives a note for an output whose folder has moved', async () => {
    const root = committed({ '.gitignore': 'web/dist/\n' }, 'web/a.js');
    moved(root, 'web', 'frontend');
    assert.deepEqual(await said(root, '.gitignore'), ['information left-behind']);
  });

  it('leaves a pattern for a kind of file alone when the last one changes its language', async () => {
    const root = committed({ '.editorconfig': '[*.js]\nindent_size = 2\n' }, 'jest.config.js');
    moved(root, 'jest.config.js', 'jest.config.ts');
    assert.deepEqual(await said(root, '.editorconfig'), []);
  });

  it('judges a word of a script', async () => {
    const root = committed({ Makefile: 'PAGES = $(wildcard man/*.md)\n' }, 'man/a.md');
    moved(root, 'man', 'docs');
    await assertReported(root, 'Makefile', 'left-behind', '`docs/`', 'docs/*.md');
  });

  it('judges the folder of a `recursive-include` once', async () => {
    const root = committed(
      { 'MANIFEST.in': 'recursive-include app/res *.css *.js\n' },
      'app/res/a.css',
      'app/res/a.js',
      'app/b.py',
    );
    moved(root, 'app/res', 'app/static');
    await assertReported(root, 'MANIFEST.in', 'left-behind', '`app/static/`', 'app/static *.css');
  });

  it('judges each branch of a verbose regex', async () => {
    const name = '.pre-commit-config.yaml';
    const config = 'exclude: |\n  (?x)^(\n    docs/a\\.md|\n    old/.*\n  )$\nrepos: []\n';
    const root = committed({ [name]: config }, 'docs/a.md', 'old/b.py');
    moved(root, 'old', 'new');
    await assertReported(root, name, 'left-behind', '`^old/.*$`', '    new/.*\n');
  });

  describe('in a clone that lacks a part of it', () => {
    function cloneOf(...options) {
      const origin = committed({ [OWNERS]: '/api/ @a\n/web/ @b\n' }, 'api/a.go', 'web/a.js');
      git(origin, 'config', 'uploadpack.allowFilter', 'true');
      moved(origin, 'web', 'site');
      writeFiles(origin, { 'api/a.go': `${body('api/a.go')}more\n` });
      git(origin, 'add', '.');
      moved(origin, 'api', 'service');
      const root = makeTree();
      git(root, 'clone', '-q', ...options, pathToFileURL(origin).href, '.');
      return { origin, root };
    }

    it('says nothing of what lies beyond a shallow one', async () =>
      assert.deepEqual(await said(cloneOf('--depth=1').root, OWNERS), []));

    it('pairs only unchanged files in a partial one, and fetches nothing', async () => {
      const { root } = cloneOf('--filter=blob:none');
      const objects = () => git(root, 'count-objects', '-v');
      const before = objects();
      const printed = await printedIn(root, OWNERS);
      assert.deepEqual(
        printed.map(({ message }) => /^`(.*?)`/.exec(message)[1]),
        ['/web/'],
      );
      assert.equal(objects(), before);
    });

    it('says nothing in one without trees, whose origin is gone', async () => {
      const { origin, root } = cloneOf('--filter=tree:0');
      rmSync(origin, { recursive: true });
      assert.deepEqual(await said(root, OWNERS), []);
    });
  });
});
