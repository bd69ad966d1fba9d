// The npm package, installed outside the checkout.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packageExtension } from '../../scripts/package.js';
import { projectRoot } from '../../scripts/run.js';
import { listView } from '../support/engine.js';
import { git, makeRepository, makeTree, writeFiles } from '../support/tree.js';

// An outer `npm test` exports its own project's location.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name),
  ),
);
const run = (cwd: string, program: string, ...args: string[]) =>
  execFileSync(program, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const example = readFileSync(join(projectRoot, 'docs/examples/api.js'), 'utf8');

/** The sources as they are now, without what is built or installed. */
function checkout() {
  const root = makeRepository();
  for (const path of git(projectRoot, 'ls-files', '-coz', '--exclude-standard').split('\0')) {
    if (path !== '' && existsSync(join(projectRoot, path)))
      cpSync(join(projectRoot, path), join(root, path));
  }
  git(root, 'add', '-f', '.');
  git(root, 'commit', '-qm', 'Sources');
  return root;
}

function assertWorks(specifier: string) {
  const user = makeTree({
    'package.json': '{ "type": "module" }',
    'example.js': example,
    'tsconfig.json': '{ "include": ["a[]"] }',
    '.gitignore': 'node_modules\nb[]\n',
  });
  run(user, 'npm', 'install', specifier);
  assert.match(run(user, 'node_modules/.bin/globsight', 'match', '*.js'), /^example\.js\n$/);
  assert.throws(
    () => run(user, 'node_modules/.bin/globsight', 'check', '--format', 'json'),
    ({ stdout }) => /empty-brackets[^]*empty-list/.test(stdout),
  );
  assert.deepEqual(
    run(user, process.execPath, 'example.js').trimEnd().split('\n'),
    Array.from(example.matchAll(/; \/\/ (.*)/g), ([, output]) => output),
  );
  return user;
}

describe('the packages', function () {
  this.timeout(900_000);

  it('installs from a tarball, with types that check the example', () => {
    const folder = makeTree();
    const [{ filename, files }] = JSON.parse(
      run(projectRoot, 'npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', folder),
    );
    const user = assertWorks(join(folder, filename));
    const tsc = (file: string) =>
      run(
        user,
        process.execPath,
        join(projectRoot, 'node_modules/typescript/bin/tsc'),
        '--ignoreConfig',
        '--noEmit',
        '--strict',
        '--module',
        'nodenext',
        file,
      );
    writeFiles(user, {
      'good.ts': example,
      'bad.ts': "import { match } from 'globsight';\nawait match(1, '*');\n",
    });
    tsc('good.ts');
    assert.throws(
      () => tsc('bad.ts'),
      ({ stdout }) => /TS2345/.test(stdout),
    );
    return listView(projectRoot, 'npm-package').then((ours) =>
      assert.deepEqual(ours, files.map(({ path }) => path).sort()),
    );
  });

  it('installs from a git URL', () => void assertWorks(`git+${pathToFileURL(checkout())}`));

  // pre-commit installs its hooks with `--install-links`.
  for (const flags of [[], ['--install-links']]) {
    it(['installs globally from a git URL', ...flags].join(' with '), () => {
      const prefix = makeTree();
      run(
        prefix,
        'npm',
        'install',
        '-g',
        '--prefix',
        prefix,
        ...flags,
        `git+${pathToFileURL(checkout())}`,
      );
      assert.equal(run(makeTree(['a.c']), join(prefix, 'bin/globsight'), 'match', '*.c'), 'a.c\n');
    });
  }

  it('makes a .vsix of less than 2 MB', () =>
    assert.ok(statSync(packageExtension(join(makeTree(), 'a.vsix'))).size < 2_000_000));
});
