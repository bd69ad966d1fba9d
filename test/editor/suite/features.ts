import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  commands,
  env,
  extensions,
  languages,
  Position,
  Range,
  Selection,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import { eventually, settlesOn } from '#test/support/eventually.js';

const uriOf = (name: string) => Uri.joinPath(workspace.workspaceFolders![0].uri, name);
const view = () => extensions.getExtension('globsight.globsight')!.exports.view;

/** Opens a file with the cursor where `needle` stands. */
async function show(name: string, needle: string) {
  const editor = await window.showTextDocument(uriOf(name));
  const position = editor.document.positionAt(editor.document.getText().indexOf(needle));
  editor.selection = new Selection(position, position);
  return { editor, position, uri: editor.document.uri };
}

async function hoversAt(uri: Uri, position: Position): Promise<string[]> {
  const hovers = await commands.executeCommand('vscode.executeHoverProvider', uri, position);
  return hovers
    .flatMap((hover) => hover.contents.map((content) => content.value ?? content))
    .filter(Boolean);
}

async function leaves(parent?): Promise<string[]> {
  const rows = await view().getChildren(parent);
  return (
    await Promise.all(
      rows.map((row) =>
        row.count ? leaves(row) : [row.path, row.verdict].filter(Boolean).join(': '),
      ),
    )
  ).flat();
}

const codesIn = (uri: Uri) =>
  languages
    .getDiagnostics(uri)
    .filter(({ source }) => source === 'globsight')
    .map(({ code }) => code.value ?? code);

describe('the installed extension', () => {
  afterEach(async () => {
    await commands.executeCommand('globsight.unpin');
    await commands.executeCommand('workbench.action.files.revert');
  });

  it('underlines the mistakes, and keeps the built-in language', async () => {
    const { uri, editor } = await show('.gitignore', 'logs/');
    await settlesOn(
      () => codesIn(uri),
      ['inline-comment', 'empty-brackets', 'wide-range', 'caret-negation'],
    );
    assert.equal(editor.document.languageId, 'ignore');
    assert.match(
      extensions.getExtension('globsight.globsight')!.extensionPath,
      /globsight\.globsight-\d/,
    );
  });

  it('applies a quick fix', async () => {
    const { uri, position, editor } = await show('.gitignore', '# for the map');
    const actions = await eventually(
      () =>
        commands.executeCommand(
          'vscode.executeCodeActionProvider',
          uri,
          new Range(position, position),
          'quickfix',
        ),
      (found) => assert.ok(found.length > 0),
    );
    await workspace.applyEdit(actions[0].edit);
    assert.match(editor.document.getText(), /^config\/secrets\.json$/m);
    await eventually(
      () => codesIn(uri),
      (codes) => assert.ok(!codes.includes('inline-comment')),
    );
  });

  it('explains a pattern and counts its files', async () => {
    const { uri, position } = await show('.gitignore', 'logs/**');
    await settlesOn(
      () => hoversAt(uri, position),
      /Ignores files and folders ending in `\.log`[^]*\*\*5 files\*\*/,
    );
    const hints = await commands.executeCommand(
      'vscode.executeInlayHintProvider',
      uri,
      new Range(position, position.translate(0, 40)),
    );
    assert.deepEqual(
      hints.map(({ label }) => label[0].value),
      ['5 files, 1 of them kept by line 2'],
    );
  });

  it('follows the cursor in the panel, and jumps to the deciding line', async () => {
    const { editor } = await show('.gitignore', 'logs/**');
    await commands.executeCommand('globsight.showMatches');
    await settlesOn(
      () => leaves(),
      [
        'logs/2026/10-access.log',
        'logs/2026/11-access.log',
        'logs/access.log',
        'logs/error.log',
        'logs/sample.log: kept by line 2',
      ],
    );
    const [logs] = await view().getChildren();
    await commands.executeCommand('globsight.goToDecider', (await view().getChildren(logs)).at(-1));
    assert.equal(editor.document.getText(window.activeTextEditor!.selection), '!logs/sample.log');
    await settlesOn(() => leaves(), ['logs/sample.log']);
  });

  it('keeps a pinned pattern through cursor moves and edits above it', async () => {
    const { uri } = await show('.gitignore', '.env*');
    await settlesOn(() => view().summary.title, '.env*');
    await commands.executeCommand('globsight.pin');
    await show('.gitignore', 'node_modules');
    const edit = new WorkspaceEdit();
    edit.insert(uri, new Position(0, 0), '\n\n');
    await workspace.applyEdit(edit);
    await settlesOn(() => leaves(), ['.env.example: kept by line 10', '.env.local']);
  });

  it('shows what an unsaved edit changes', async () => {
    const { editor, position } = await show('.gitignore', '!logs');
    await commands.executeCommand('globsight.showChanges');
    await editor.edit((edit) =>
      edit.replace(editor.document.lineAt(position.line).range, '!logs/error.log'),
    );
    await settlesOn(
      () => leaves(),
      ['logs/error.log: − no longer ignored', 'logs/sample.log: + now ignored'],
    );
    await commands.executeCommand('globsight.showPattern');
  });

  it('hovers beside the built-in hover in tsconfig.json, and only on a pattern', async () => {
    const { uri, position, editor } = await show('tsconfig.json', 'src');
    await eventually(
      () => hoversAt(uri, position),
      (hovers) => {
        assert.equal(hovers.length, 2, hovers.join('\n'));
        assert.ok(
          hovers.some((hover) => /under `src\/`[^]*4 files/.test(hover)) &&
            hovers.some((hover) => hover.includes('From the schema')),
          hovers.join('\n'),
        );
      },
    );
    assert.equal(editor.document.languageId, 'jsonc');
    assert.deepEqual(await hoversAt(uri, (await show('tsconfig.json', 'allowJs')).position), []);
  });

  it('keeps the panel live in a workflow', async () => {
    const { editor, position } = await show('.github/workflows/test.yml', 'src/**');
    await settlesOn(() => view().summary.count, 4);
    await editor.edit((edit) => edit.insert(position.translate(0, 4), 'lib/'));
    await settlesOn(() => leaves(), ['src/lib/parse-log.js', 'src/lib/trails.js']);
  });

  it('shows the build context with sizes', async () => {
    const { uri } = await show('.dockerignore', 'logs');
    await commands.executeCommand('globsight.showOutcome');
    await settlesOn(() => view().summary.message, /\d+ files.* kB/);
    await settlesOn(() => codesIn(uri), ['secret-ships']);
    await commands.executeCommand('globsight.showPattern');
  });

  it('shows findings only for files in tabs, until the workspace is checked', async () => {
    const hidden = uriOf('web/.gitignore');
    await workspace.fs.writeFile(hidden, Buffer.from('a[]\n'));
    await workspace.openTextDocument(hidden);
    // A request makes the language client send the document.
    await settlesOn(() => hoversAt(hidden, new Position(0, 0)), /malformed/);
    const { uri } = await show('try.glob', 'src');
    await settlesOn(() => codesIn(uri).length > 0, true);
    assert.deepEqual(codesIn(hidden), []);
    await commands.executeCommand('globsight.checkWorkspace');
    await settlesOn(() => codesIn(hidden), ['empty-brackets']);
    await workspace.fs.delete(uriOf('web'), { recursive: true });
  });

  it('hovers on a glob in source code', async () => {
    await workspace.fs.writeFile(uriOf('build.py'), Buffer.from('files = "src/**/*.js"\n'));
    const { uri, position } = await show('build.py', '**');
    await settlesOn(() => hoversAt(uri, position), /ending in `\.js`[^]*not known/);
    assert.deepEqual(codesIn(uri), []);
  });

  it('reads a field that a setting names', async () => {
    await workspace.fs.writeFile(uriOf('deploy.json'), Buffer.from('{ "skip": ["a[]"] }'));
    const { uri } = await show('deploy.json', 'skip');
    await workspace
      .getConfiguration('globsight')
      .update('custom', [{ files: 'deploy.json', field: 'skip', dialect: 'gitignore' }]);
    await settlesOn(() => codesIn(uri), ['empty-brackets']);
  });

  it('opens a playground with the selection', async () => {
    const { editor, position } = await show('try.glob', 'src/*/*.js');
    editor.selection = new Selection(position, position.translate(0, 10));
    await commands.executeCommand('globsight.tryPattern');
    await settlesOn(
      () => [view().summary.uri?.split(':')[0], view().summary.title, view().summary.count],
      ['untitled', 'src/*/*.js', 3],
    );
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  });

  it('comes back with the panel restored when the server is killed', async function () {
    if (process.platform === 'win32') this.skip();
    await show('.gitignore', '.env*');
    await settlesOn(() => view().summary.title, '.env*');
    const before = view().summary;
    execFileSync('pkill', ['-KILL', '-P', String(process.pid), '-f', 'globsight.js']);
    await eventually(
      () => view().summary,
      (summary) =>
        assert.ok(summary !== before && summary.state === 'ready' && summary.title === '.env*'),
    );
    await settlesOn(() => leaves(), ['.env.example: kept by line 8', '.env.local']);
  });

  it('switches to the whole file and copies the list', async () => {
    await show('.gitignore', '.env*');
    await commands.executeCommand('globsight.showWholeFile');
    await settlesOn(() => view().summary.message, /^9 files are ignored/);
    await commands.executeCommand('globsight.copyMatches');
    assert.match(
      await env.clipboard.readText(),
      /^\.env\.local\nlogs\/2026\/10-access\.log\n(.+\n){7}$/,
    );
    await commands.executeCommand('globsight.showPattern');
  });
});
