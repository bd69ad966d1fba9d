// The commands on one file or folder, from the Explorer's menu or the editor.
import {
  commands,
  QuickPickItemKind,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
  type Disposable,
  type QuickPickItem,
} from 'vscode';
import type { LanguageClient, WorkspaceEdit as ProtocolEdit } from 'vscode-languageclient/node';
import {
  methods,
  type IgnoreChoicesResult,
  type PathParams,
  type WhyLine,
  type WhyResult,
} from '#shared/protocol.js';

type WhyItem = QuickPickItem & Pick<WhyLine, 'decidedBy'>;

/** A quick pick trims spaces, so an empty icon indents a row. */
const INDENT = '$(blank) ';

/** A quick pick draws `$(name)` as an icon, unless a backslash comes first. */
function asText(text: string | undefined): string | undefined {
  return text?.replaceAll('$(', '\\$(');
}

export function registerPathCommands(client: LanguageClient): Disposable[] {
  const onPath = (
    name: string,
    run: (uri: Uri, params: PathParams) => Promise<unknown>,
  ): Disposable =>
    commands.registerCommand(name, async (given?: unknown) => {
      const uri = given instanceof Uri ? given : window.activeTextEditor?.document.uri;
      if (uri?.scheme !== 'file')
        return window.showInformationMessage(
          'Open a saved file first, or choose one in the Explorer.',
        );
      await client.start();
      return run(uri, { uri: uri.toString() });
    });
  const shortPath = (uri: string | Uri): string =>
    asText(workspace.asRelativePath(typeof uri === 'string' ? Uri.parse(uri) : uri))!;

  const why = async (uri: Uri, params: PathParams): Promise<unknown> => {
    const { reasons } = await client.sendRequest<WhyResult>(methods.why, params);
    const itemOf = (lead: string, { verdict, pattern, decidedBy }: WhyLine): WhyItem => ({
      label: lead + asText(verdict)!,
      description:
        decidedBy &&
        `${shortPath(decidedBy.uri)}:${decidedBy.range.start.line + 1}  ${asText(pattern)}`,
      decidedBy,
    });
    const items = reasons.flatMap((reason): WhyItem[] => {
      const { group, main, contrary, overruled } = reason;
      const lead = main ? `${asText(group)}: ` : `${INDENT}${contrary ? 'but' : 'also'} `;
      return [
        ...(main ? [{ label: '', kind: QuickPickItemKind.Separator }] : []),
        itemOf(lead, reason),
        ...overruled.map((line) => itemOf(`${INDENT.repeat(main ? 1 : 2)}overruled: `, line)),
      ];
    });
    const chosen = await window.showQuickPick(items, {
      title: `What each tool does with ${shortPath(uri)}`,
      placeHolder: 'Choose a row to go to its line',
      matchOnDescription: true,
    });
    return chosen && commands.executeCommand('globsight.goToDecider', chosen);
  };

  let lastTested = '';
  const testPath = async (): Promise<unknown> => {
    const active = window.activeTextEditor?.document.uri;
    const folder =
      (active && workspace.getWorkspaceFolder(active)) ?? workspace.workspaceFolders?.[0];
    if (!folder) return window.showInformationMessage('Open a folder first.');
    const written = await window.showInputBox({
      title: 'Test a Path',
      prompt:
        'A path from the top of the workspace folder. It need not exist. End it with / for a folder.',
      placeHolder: 'dist/app.js',
      value: lastTested,
      validateInput: (text) =>
        /^(?:[/\\]|[a-z]:)|(?:^|[/\\])\.\.(?:[/\\]|$)/i.test(text)
          ? 'The path must lie inside the workspace folder.'
          : undefined,
    });
    if (!written?.trim()) return undefined;
    lastTested = written;
    const uri = Uri.joinPath(folder.uri, written.trim());
    await client.start();
    return why(uri, { uri: uri.toString() });
  };

  const ignore = async (uri: Uri, params: PathParams): Promise<unknown> => {
    const { choices } = await client.sendRequest<IgnoreChoicesResult>(
      methods.ignoreChoices,
      params,
    );
    if (choices.length === 0)
      return window.showInformationMessage('No ignore file can name this path.');
    const items = choices.map((choice) => ({
      label: shortPath(choice.uri) + (choice.exists ? '' : ' (new file)'),
      description: asText(choice.line),
      detail: choice.caveat && `This alone has no effect: it is ${asText(choice.caveat)}.`,
      choice,
    }));
    const { choice } =
      (await window.showQuickPick(items, {
        title: `Ignore ${shortPath(uri)}`,
        placeHolder: 'Choose the file to add the rule to',
      })) ?? {};
    if (!choice) return undefined;
    const target = Uri.parse(choice.uri);
    const range = client.protocol2CodeConverter.asRange(choice.edit.range);
    const edit = new WorkspaceEdit();
    if (!choice.exists) edit.createFile(target, { ignoreIfExists: true });
    const wasDirty = workspace.textDocuments.some(
      (document) => document.uri.toString() === target.toString() && document.isDirty,
    );
    edit.replace(target, range, choice.edit.newText);
    await workspace.applyEdit(edit);
    const { document } = await window.showTextDocument(target, { selection: range });
    // The user's own unsaved work is not ours to save.
    return wasDirty || document.save();
  };

  /**
   * The language client asks a running server by itself. This covers a rename before any pattern
   * has been on screen.
   */
  const editsBeforeStart = async (
    renames: readonly { oldUri: Uri; newUri: Uri }[],
  ): Promise<WorkspaceEdit> => {
    await client.start();
    const files = renames.map(({ oldUri, newUri }) => ({
      oldUri: oldUri.toString(),
      newUri: newUri.toString(),
    }));
    const edit = await client.sendRequest<ProtocolEdit | null>('workspace/willRenameFiles', {
      files,
    });
    return (await client.protocol2CodeConverter.asWorkspaceEdit(edit)) ?? new WorkspaceEdit();
  };

  return [
    onPath('globsight.why', why),
    onPath('globsight.ignore', ignore),
    commands.registerCommand('globsight.testPath', testPath),
    workspace.onWillRenameFiles(
      (event) =>
        client.needsStart() &&
        event.files.every(({ oldUri }) => oldUri.scheme === 'file') &&
        event.waitUntil(editsBeforeStart(event.files)),
    ),
  ];
}
