import assert from 'node:assert/strict';
import { findingsIn, hoverOn } from '#test/support/engine.js';
import { assertReported, workspaceOf } from '#test/support/evidence.js';
import { emptyFiles, writeFiles } from '#test/support/tree.js';

type Texts = Record<string, string>;

/** All of `tracked` is in git's index, and nothing of `untracked`. */
function repository(line: string, tracked: Texts, untracked: Texts = {}): string {
  const files = { '.gitignore': `${line}\n`, ...tracked };
  const root = workspaceOf({ files, tracked: Object.keys(files) });
  writeFiles(root, untracked);
  return root;
}

async function severitiesIn(root: string, name = '.gitignore'): Promise<string[]> {
  return (await findingsIn(root, name))
    .filter(({ code }) => code === 'ignored-source')
    .map(({ severity }) => severity);
}

function three(folder: string, ending: string, text = ''): Texts {
  return Object.fromEntries(['a', 'b', 'c'].map((name) => [folder + name + ending, text]));
}

function warns(root: string, witness: string, fixed?: string): Promise<void> {
  return assertReported(root, '.gitignore', 'ignored-source', witness, fixed);
}

describe('an ignore rule that covers tracked source', () => {
  it('is tied to the top', async () => {
    await warns(repository('lib', three('src/lib/', '.ts')), '`src/lib/a.ts` and 2 more', '/lib\n');
    await warns(repository('test*.py', three('tests/test_', '.py')), 'test_a.py', '/test*.py\n');
  });

  it('gets an exception where it has other work below the top', async () => {
    const sources = three('web/src/build/', '.ts');
    const fixed = 'build/\n!/web/src/build/\n';
    await warns(repository('build/', { ...sources, 'web/package.json': '{}' }), 'a.ts', fixed);
    await warns(repository('build/', sources, { 'docs/build/a.html': '' }), 'a.ts', fixed);
  });

  it('is a warning for one file only if that is imported', async () => {
    const one = { 'src/lib/a.ts': '' };
    assert.deepEqual(await severitiesIn(repository('lib/', one)), ['information']);
    await warns(repository('lib/', { ...one, 'src/b.ts': "import './lib/a';\n" }), 'a.ts');
  });

  it('is a note for a kind of file', async () => {
    const locks = emptyFiles([...'abcdefghij'].map((name) => `gemfiles/${name}.lock`)) as Texts;
    assert.deepEqual(await severitiesIn(repository('*.lock', locks)), ['information']);
    assert.deepEqual(await severitiesIn(repository('*.sql', three('db/', '.sql'))), [
      'information',
    ]);
  });

  it('is a note in another tool’s list, if the name is that of something else at the top', async () => {
    const files = { '.prettierignore': 'public\n', ...three('pages/public/', '.ts') };
    const found = (others: Texts): Promise<string[]> =>
      severitiesIn(repository('', { ...files, ...others }), '.prettierignore');
    assert.deepEqual(await found({ 'public/logo.png': '' }), ['information']);
    assert.deepEqual(await found({}), []);
  });
});

describe('an ignore rule that hides an imported file', () => {
  const cases: [importer: string, line: string, hidden: string, others?: Texts][] = [
    ['src/a.ts', "} from './data/b.js';", 'src/data/b.ts'],
    ['src/a.js', "const b = require('./data');", 'src/data/index.js'],
    [
      'web/src/ui/a.tsx',
      "import b from '@/data/b';",
      'web/src/data/b.ts',
      { 'web/package.json': '' },
    ],
    ['web/app/a.tsx', "import b from '@/data/b';", 'web/data/b.ts', { 'web/package.json': '' }],
    ['app/ui/a.py', 'from ..data.b import c', 'app/data/b.py'],
    ['tests/a.py', 'import app.data.b', 'src/app/data/b.py', { 'src/app/c.py': '' }],
    ['src/org/x/A.java', 'import static org.x.data.B.c;', 'src/org/x/data/B.java'],
    [
      'cmd/a.go',
      '\t"example.com/x/y/pkg/data"\n\t"example.com/x/y/pkg/c"',
      'pkg/data/b.go',
      { 'pkg/c/c.go': '' },
    ],
    ['src/lib.rs', 'pub mod data;', 'src/data/mod.rs'],
    ['lib/a.rb', "require_relative 'data/b'", 'lib/data/b.rb'],
    ['app/A.php', 'use App\\data\\B;\nuse App\\C;', 'app/data/B.php', { 'app/C.php': '' }],
    ['lib/a.dart', "import 'data/b.dart';", 'lib/data/b.dart'],
  ];
  for (const [importer, line, hidden, others] of cases)
    it(`is found from ${importer}, also in a clone that lacks the file`, async () => {
      const tracked = { [importer]: `${line}\n`, ...others };
      await warns(repository('data/', tracked, { [hidden]: '' }), `\`${hidden}\`, which`);
      await warns(repository('data/', tracked), 'is missing here');
    });

  it('is not excused by a build that makes a folder of that name at the top', () =>
    warns(
      repository('build/', {
        'src/a.ts': "import './build/b';\n",
        Makefile: 'a:\n\trm -r build\n',
      }),
      'src/build',
    ));

  it('is a note if a config names the folder', async () => {
    const tracked = { 'src/a.ts': "import './api/b';\n", 'codegen.yml': 'src/api/: {}\n' };
    assert.deepEqual(await severitiesIn(repository('api/', tracked)), ['information']);
  });

  it('is a note where a package lacks the file', async () => {
    const root = repository('', {
      '.npmignore': 'tools\n',
      'package.json': '{ "name": "a", "version": "1.0.0" }',
      'lib/a.js': "require('./tools/b');\n",
      'lib/tools/b.js': '',
    });
    assert.deepEqual(await severitiesIn(root, '.npmignore'), ['information']);
  });

  it('needs the file where an import may lead elsewhere', async () => {
    const tracked = { 'src/a.c': '#include "data/b.h"\n' };
    await warns(repository('data/', tracked, { 'src/data/b.h': '' }), 'b.h');
    assert.deepEqual(await severitiesIn(repository('data/', tracked)), []);
  });
});

describe('an ignore rule that misses the companions of a file', () => {
  it('names one in its hover', async () => {
    const root = repository('*.db', {}, { 'a.db': '', 'a.db-wal': '' });
    assert.match((await hoverOn(root, '.gitignore', '*.db'))!, /It misses `a.db-wal`/);
  });
});

describe('an ignore rule that is meant', () => {
  const importing = (path: string): Texts => ({ 'src/a.ts': `import '${path}';\n` });
  const cases: Record<string, [line: string, tracked: Texts, untracked?: Texts]> = {
    'spells out the path': ['/src/lib/', { ...three('src/lib/', '.ts'), ...importing('./lib/a') }],
    'names a folder at the top': ['lib/', three('lib/', '.ts')],
    'has an exception': ['lib/\n!src/lib/', three('src/lib/', '.ts')],
    'takes a package’s committed build': [
      'dist',
      { ...three('a/dist/', '.js'), 'a/package.json': '' },
    ],
    'takes files that say they are generated': ['api', three('src/api/', '.ts', '// Generated\n')],
    'takes a test’s input': ['lib', three('test/fixtures/a/lib/', '.js')],
    'takes a build that is imported': ['dist', importing('../dist/index.js')],
    'takes what a generator is named for': ['__generated__', importing('./__generated__/b')],
    'takes a script’s output': [
      'client/',
      { ...importing('./client/b'), 'package.json': '{"scripts":{"a":"api --output src/client"}}' },
    ],
    'takes installed code': ['vendor', { 'tests/a.php': "require __DIR__.'/../vendor/b.php';\n" }],
    'takes what Go generates': [
      'mocks/',
      { 'app/a/a.go': '//go:generate mockgen -destination=mocks/a.go\nimport "app/a/mocks"\n' },
    ],
    'names a personal file': ['config.ts', importing('./config'), { 'src/config.ts': '' }],
    'takes a generator’s ending': ['*_pb2.py', { 'app/a.py': 'from .b_pb2 import c\n' }],
    'shares a name with a package': ['build/', { 'app/a.py': 'from build.env import c\n' }],
    'shares a name with a file': ['data/', { ...importing('./data'), 'src/data.ts': '' }],
    'is named only in a comment': ['data/', { 'src/a.ts': "// import './data/b';\n" }],
  };
  for (const [name, [line, tracked, untracked]] of Object.entries(cases))
    it(`draws nothing if it ${name}`, async () =>
      assert.deepEqual(await severitiesIn(repository(line, tracked, untracked)), []));
});
