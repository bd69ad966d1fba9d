import assert from 'node:assert/strict';
import { commands, env, extensions, languages, Position, Range, Selection, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import { eventually, settlesOn } from '../../support/eventually.js';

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
  return hovers.flatMap((hover) => hover.contents.map((content) => content.value ?? content));
}

async function leaves(parent?): Promise<string[]> {
  const rows = await view().getChildren(parent);
  return (await Promise.all(rows.map((row) => (row.count ? leaves(row) : [row.path, row.verdict].filter(Boolean).join(': '))))).flat();
}

const codesIn = (uri: Uri) => languages.getDiagnostics(uri).filter(({ source }) => source === 'globsight').map(({ code }) => code.value ?? code);

describe('the installed extension', () => {
  afterEach(async () => {
    await commands.executeCommand('globsight.unpin');
    await commands.executeCommand('workbench.action.files.revert');
  });

  it('underlines the mistakes, and keeps the built-in language', async () => {
    const { uri, editor } = await show('.gitignore', 'logs/');
    await settlesOn(() => codesIn(uri), ['unclosed-bracket', 'reversed-range', 'bare-class', 'trailing-backslash', 'caret-negation']);
    assert.equal(editor.document.languageId, 'ignore');
    assert.match(extensions.getExtension('globsight.globsight')!.extensionPath, /globsight\.globsight-\d/);
  });

  it('applies a quick fix', async () => {
    const { uri, position, editor } = await show('.gitignore', '9-0');
    const actions = await eventually(() => commands.executeCommand('vscode.executeCodeActionProvider', uri, new Range(position, position), 'quickfix'), (found) => assert.ok(found.length > 0));
    await workspace.applyEdit(actions[0].edit);
    assert.equal(editor.document.lineAt(position.line).text, 'backup-[0-9]*');
    await eventually(() => codesIn(uri), (codes) => assert.ok(!codes.includes('reversed-range')));
  });

  it('explains a pattern and counts its files', async () => {
    const { uri, position } = await show('.gitignore', 'logs/**');
    await settlesOn(() => hoversAt(uri, position), /Ignores files and folders ending in `\.log`[^]*\*\*5 files\*\*/);
    const hints = await commands.executeCommand('vscode.executeInlayHintProvider', uri, new Range(position, position.translate(0, 40)));
    assert.deepEqual(hints.map(({ label }) => label[0].value), ['5 files, 1 kept by line 7']);
  });

  it('follows the cursor in the panel, and jumps to the deciding line', async () => {
    const { editor } = await show('.gitignore', 'logs/**');
    await commands.executeCommand('globsight.showMatches');
    await settlesOn(() => leaves(), ['logs/2026/10-access.log', 'logs/2026/11-access.log', 'logs/access.log', 'logs/error.log', 'logs/sample.log: kept by line 7']);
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
    await settlesOn(() => leaves(), ['.env.example: kept by line 13', '.env.local']);
  });

  it('switches to the whole file and copies the list', async () => {
    await show('.gitignore', '.env*');
    await commands.executeCommand('globsight.showWholeFile');
    await settlesOn(() => view().summary.message, /^9 files ignored/);
    await commands.executeCommand('globsight.copyMatches');
    assert.match(await env.clipboard.readText(), /^\.env\.local\nlogs\/2026\/10-access\.log\n(.+\n){7}$/);
    await commands.executeCommand('globsight.showPattern');
  });
});
