import assert from 'node:assert/strict';
import { chmodSync, existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path/posix';
import { globsight } from '../support/cli.js';
import { Editor } from '../support/editor.js';
import { listView } from '../support/engine.js';
import { eventually, settlesOn } from '../support/eventually.js';
import { caseCount } from '../support/programs.js';
import { scaled } from '../support/quick.js';
import { git, makeRepository, makeTree, writeFiles } from '../support/tree.js';

const many = (count: number, name: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => name(index));
const CLIENT_WATCHES = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };

describe('a storm of changes', function () {
  this.timeout(300_000);
  afterEach(Editor.stopAll);

  for (const [who, capabilities] of [
    ['our own watching', {}],
    ['a client that offers to watch and reports nothing', CLIENT_WATCHES],
  ]) {
    it(`leaves the index equal to a fresh walk, with ${who}`, async () => {
      const root = makeRepository(
        many(scaled(2000, 5), (index) => `src/d${index % 200}/f${index}.js`),
      );
      git(root, 'add', '.');
      git(root, 'commit', '-qm', 'One');
      git(root, 'checkout', '-qb', 'other');
      git(root, 'rm', '-qr', 'src/d1*');
      git(root, 'mv', 'src/d2', 'src/moved');
      git(root, 'commit', '-qm', 'Two');
      writeFiles(root, {
        '.gitignore': '*.js\n',
        'doomed/a/b.js': '',
        'node_modules/old/a.js': '',
      });

      const editor = await Editor.start(root, { capabilities });
      await editor.open('.gitignore');
      await editor.focus('.gitignore', 0);
      await eventually(
        () => editor.summary(),
        ({ state }) => assert.equal(state, 'ready'),
      );
      git(root, 'checkout', '-q', 'main');
      writeFiles(
        root,
        many(
          caseCount(scaled(10_000, 5), 50_000),
          (index) => `node_modules/${index % 9 ? `p${index % 700}` : 'old'}/lib/f${index}.js`,
        ),
      );
      // The server is walking the new folders while these happen.
      renameSync(join(root, 'node_modules/p1'), join(root, 'node_modules/renamed'));
      renameSync(join(root, 'src/d3'), join(root, 'src/d4/inside'));
      for (const folder of ['doomed', 'node_modules/p2'])
        rmSync(join(root, folder), { recursive: true });

      const fresh = globsight(root, ['match', '--dialect', 'gitignore', '*.js']).lines;
      await eventually(
        () => editor.request('globsight/list'),
        ({ paths }) =>
          assert.ok(
            paths.join() === fresh.join(),
            `${paths.length} paths, and a fresh walk finds ${fresh.length}`,
          ),
        90_000,
      );
    });
  }
});

describe('the server under strain', () => {
  afterEach(Editor.stopAll);

  it('reads no folder until a pattern is on screen, and then reports progress', async function () {
    this.timeout(300_000);
    const root = makeRepository(many(300, (index) => `d${index}/f`));
    // Makes each folder take 5 ms to read, and says that it was read. On a disk that ignores case,
    // those down to the document are read for its spelling.
    const below = process.platform === 'win32' ? `${root}/` : '';
    const preload = `import fs from 'node:fs'; import { syncBuiltinESMExports } from 'node:module'; const { readdirSync } = fs;
      fs.readdirSync = (...args) => { if (args[0].startsWith('${below}')) fs.writeFileSync('${root}.read', ''); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5); return readdirSync(...args); }; syncBuiltinESMExports();`;
    const editor = await Editor.start(root, {
      capabilities: {
        window: { workDoneProgress: true },
        workspace: { inlayHint: { refreshSupport: true } },
      },
      nodeFlags: [`--import=data:text/javascript,${encodeURIComponent(preload)}`],
    });
    await editor.open('a.glob', '# no pattern yet\n');
    await settlesOn(() => editor.diagnostics('a.glob'), []);
    assert.deepEqual([await editor.counts('a.glob'), existsSync(`${root}.read`)], [[], false]);
    await editor.open('.gitignore', 'f\n');
    assert.match((await editor.counts('.gitignore'))[0], /^\d+ files? so far$/);
    await settlesOn(() => editor.counts('.gitignore'), ['300 files']);
    await settlesOn(
      () => [...new Set(editor.all('$/progress').map(({ value }) => value.kind))],
      ['begin', 'report', 'end'],
    );
  });

  it('stays up when a request fails', async () => {
    const editor = await Editor.start(makeRepository(['a.o']));
    await editor.open('.gitignore', '*.o\n');
    await assert.rejects(
      editor.request('textDocument/hover', { textDocument: { uri: editor.uri('.gitignore') } }),
    );
    await editor.notify('globsight/focus', { uri: editor.uri('.gitignore'), position: null });
    await settlesOn(() => editor.summary()?.state, 'error');
    await editor.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: '::', type: 1 }] });
    assert.deepEqual(await editor.counts('.gitignore'), ['1 file']);
  });

  it('answers patterns that stall regex matchers, in a heap of 256 MB', async () => {
    const names = many(
      300,
      (index) =>
        `${'a/'.repeat(index % 20)}${index
          .toString(2)
          .replace(/\d/g, (bit) => 'ab'[bit])
          .repeat(12)}`,
    );
    const editor = await Editor.start(makeRepository(names), {
      nodeFlags: ['--max-old-space-size=256'],
    });
    const patterns = [
      `${'*a'.repeat(300)}c`,
      `${'**/'.repeat(300)}c`,
      `${'a/**/'.repeat(100)}c`,
      `**/${'*('.repeat(25)}a|ab${')'.repeat(25)}c`,
      `**/${'!(a|*b'.repeat(8)}${')'.repeat(8)}c`,
      `**/${'{a,b}'.repeat(60)}c`,
      `**/*a${'?'.repeat(60)}`,
    ];
    await editor.open('a.glob', `# dialect: vscodeignore\n${patterns.join('\n')}\n`);
    const expected = names.filter((name) => name.replace(/.*\//, '').at(-61) === 'a').length;
    await settlesOn(
      () => editor.counts('a.glob'),
      [...many(6, () => '0 files'), `${expected} files`],
    );
    for (const line of patterns.keys())
      assert.match(await editor.hover('a.glob', line + 1), /\d+ files/);
  });

  it('refuses what is past a limit, and names the limit', async () => {
    const editor = await Editor.start(makeRepository());
    await editor.open(
      'a.glob',
      `# dialect: bash\n${'a'.repeat(5000)}\n${'{a,'.repeat(40)}${'}'.repeat(40)}\n{1..99999}\n${'{a,b}'.repeat(20)}\n`,
    );
    for (const [line, limit] of [
      [1, /4096 characters/],
      [2, /32 levels/],
      [3, /10000 words/],
      [4, /10000 words/],
    ])
      assert.match(await editor.hover('a.glob', line), limit);
    await editor.open('.gitignore', 'pattern\n'.repeat(600_000));
    await settlesOn(
      () => editor.diagnostics('.gitignore')?.map(({ code }) => code),
      ['file-too-large'],
    );
  });
});

describe('starting programs', () => {
  afterEach(Editor.stopAll);

  function trackedProject() {
    const root = makeRepository({ '.gitignore': 'local.ini\na[]\n', 'local.ini': '' });
    git(root, 'add', '-f', 'local.ini');
    const bin = makeTree({ git: `#!/bin/sh\n: > "${root}.ran"\n` });
    chmodSync(join(bin, 'git'), 0o755);
    return { root, bin, ran: () => existsSync(`${root}.ran`) };
  }

  for (const trusted of [false, true]) {
    it(
      trusted
        ? 'calls git in a trusted workspace'
        : 'starts none in Restricted Mode, where all but git’s index still counts',
      async () => {
        const { root, bin, ran } = trackedProject();
        const editor = await Editor.start(root, { options: { trusted }, env: { PATH: bin } });
        await editor.open('.gitignore');
        assert.deepEqual(await editor.counts('.gitignore'), ['1 file', '0 files']);
        await settlesOn(
          () => editor.diagnostics('.gitignore')?.map(({ code }) => code),
          ['empty-brackets'],
        );
        assert.equal(ran(), trusted);
      },
    );
  }

  it('does not let a repository’s configuration run anything', async () => {
    const { root, bin, ran } = trackedProject();
    git(root, 'config', 'core.fsmonitor', join(bin, 'git'));
    assert.deepEqual(await listView(root, 'git-ignored'), []);
    assert.equal(ran(), false);
    git(root, 'ls-files');
    assert.equal(ran(), true, 'a plain call does run it');
  });
});
