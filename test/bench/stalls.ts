// How long one request can wait behind a large input that is below every limit.
import { Editor } from '../support/editor.js';
import { lines } from '../support/lines.js';
import { emptyFiles, makeRepository, removeTree, type Files } from '../support/tree.js';
import { generateNested, numberedRule as rule } from './generate.js';
import { timed } from './measure.js';

const manifest = (fields = {}) => JSON.stringify({ name: 'a', version: '1.0.0', ...fields });
const rulesIn = (name: string, line = rule): Files => ({ [name]: lines(50_000, line) });
const script = (body: string): Files => ({ 'a.sh': `#!/bin/bash\n${body}` });

/** The first file of each is opened and edited. */
const inputs: Record<string, () => Files> = {
  ...Object.fromEntries(
    ['git', 'docker', 'npm', 'vscode', 'prettier', 'eslint', 'rg', 'helm', 'gcloud'].map((tool) => [
      `50,000 rules in .${tool}ignore`,
      () => rulesIn(`.${tool}ignore`),
    ]),
  ),
  '50,000 rules in CODEOWNERS': () => rulesIn('CODEOWNERS', (at) => `${rule(at)} @o${at % 9}`),
  '50,000 rules in GitLab’s CODEOWNERS': () =>
    rulesIn('.gitlab/CODEOWNERS', (at) => `${rule(at)} @o`),
  '50,000 rules in .gitattributes': () => rulesIn('.gitattributes', (at) => `${rule(at)} text`),
  '50,000 sections in .editorconfig': () =>
    rulesIn('.editorconfig', (at) => `[${rule(at)}]\na = 1`),
  '50,000 words in a .glob file': () => rulesIn('a.glob'),
  '9,999 words from one entry of `files`': () => ({
    'package.json': manifest({ files: ['**/*{1..9999}*'] }),
  }),
  '300 nested .gitignore files': () => generateNested(300),
  'a 4 MB .gitignore above an open one': () => ({
    'src/.gitignore': '*.c\n!a.c\n',
    '.gitignore': lines(270_000, rule),
  }),
  'a `case` of 2,000 arms': () =>
    script(`case $1 in\n${lines(2000, (at) => `--o${at}=*|*.e${at}) ;;`)}esac\n`),
};

/**
 * Opens, edits and asks for all that the editor shows, while a trivial request is sent again and
 * again.
 */
async function longestWait(files: Files, nodeFlags: string[]): Promise<number> {
  const [[name, text]] = Object.entries(files);
  const others = emptyFiles(Array.from({ length: 200 }, (_, at) => `src/n${at}/a${at}.c`));
  const root = makeRepository({ 'package.json': manifest(), ...others, ...files });
  const editor = await Editor.start(root, { nodeFlags });
  await editor.open('idle.glob', '\n');
  const ask = () => editor.hover('idle.glob', 0);
  await ask();

  let busy = true;
  const work = async () => {
    for (const change of [() => editor.open(name, text), () => editor.type(name, `${text}\n`)]) {
      const published = editor.next(
        'textDocument/publishDiagnostics',
        ({ uri }) => uri === editor.uri(name),
      );
      await change();
      await editor.focus(name, 0, 'file');
      const textDocument = { uri: editor.uri(name) };
      const range = { start: { line: 0, character: 0 }, end: { line: 100, character: 0 } };
      await editor.request('globsight/patterns', { ...textDocument, range });
      await editor.request('textDocument/inlayHint', { textDocument, range });
      await editor.hover(name, 1);
      await published;
      await editor.actions(name, 1);
    }
    busy = false;
  };
  let longest = 0;
  const watch = async () => {
    while (busy) {
      longest = Math.max(longest, await timed(ask));
      await new Promise((resolve) => setTimeout(resolve, 2));
    }
  };
  await Promise.all([work(), watch()]);
  Editor.stopAll();
  removeTree(root);
  return longest;
}

export async function* longestWaits(only = /./, nodeFlags: string[] = []) {
  for (const [input, files] of Object.entries(inputs))
    if (only.test(input)) yield { input, wait: await longestWait(files(), nodeFlags) };
}
