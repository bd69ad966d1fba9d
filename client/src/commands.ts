import { commands, env, Position, Range, Uri, window, workspace, type Disposable } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import {
  methods,
  SHOW_MATCHES_COMMAND,
  type ListResult,
  type PreviewItem,
  type Scope,
} from '#shared/protocol.js';
import { counted } from '#shared/text/phrase.js';
import type { Focus } from './focus.js';
import type { MatchesView } from './matches-view.js';
import { SHOW_MORE_COMMAND } from './tree-items.js';

const PLAYGROUND =
  '# One pattern a line. Try another dialect, such as gitignore or zsh.\n# dialect: bash\n# options: globstar extglob\n';

export function registerCommands(
  client: LanguageClient,
  focus: Focus,
  view: MatchesView,
): Disposable[] {
  const reveal = async (scope: Scope): Promise<void> => {
    focus.setScope(scope);
    await client.start();
    await commands.executeCommand('globsight.matches.focus', { preserveFocus: true });
  };
  const pin = (pinned: boolean): void => {
    focus.setPinned(pinned);
    view.describe();
  };
  return [
    // A hover or a count passes its own place. The editor's title passes only a Uri.
    commands.registerCommand(SHOW_MATCHES_COMMAND, (uri?: unknown, position?: Position) => {
      pin(false);
      if (typeof uri === 'string' && position)
        focus.moveTo(uri, new Position(position.line, position.character));
      focus.allowOutside();
      return reveal('pattern');
    }),
    commands.registerCommand('globsight.tryPattern', async () => {
      const editor = window.activeTextEditor;
      const content = `${PLAYGROUND}${editor?.document.getText(editor.selection) ?? ''}`;
      const document = await workspace.openTextDocument({ language: 'glob', content });
      const end = document.positionAt(content.length);
      await window.showTextDocument(document, { selection: new Range(end, end) });
      pin(false);
      await reveal('pattern');
    }),
    commands.registerCommand('globsight.showPattern', () => reveal('pattern')),
    commands.registerCommand('globsight.showWholeFile', () => reveal('file')),
    commands.registerCommand('globsight.showOutcome', () => reveal('outcome')),
    commands.registerCommand('globsight.showChanges', () => reveal('changes')),
    commands.registerCommand('globsight.showBranchChanges', () => reveal('branch')),
    commands.registerCommand('globsight.viewAsList', () => view.setFlat(true)),
    commands.registerCommand('globsight.viewAsTree', () => view.setFlat(false)),
    commands.registerCommand('globsight.pin', () => pin(true)),
    commands.registerCommand('globsight.unpin', () => pin(false)),
    commands.registerCommand(SHOW_MORE_COMMAND, (page: string) => view.showMore(page)),
    commands.registerCommand('globsight.copyMatches', async () => {
      const { paths } = await client.sendRequest<ListResult>(methods.list);
      if (paths.length > 0) await env.clipboard.writeText(`${paths.join('\n')}\n`);
      window.setStatusBarMessage(
        paths.length > 0
          ? `Copied ${counted(paths.length, 'path')}`
          : 'There are no matches to copy',
        3000,
      );
    }),
    commands.registerCommand('globsight.goToDecider', ({ decidedBy }: PreviewItem) => {
      return (
        decidedBy &&
        window.showTextDocument(Uri.parse(decidedBy.uri), {
          selection: client.protocol2CodeConverter.asRange(decidedBy.range),
        })
      );
    }),
  ];
}
