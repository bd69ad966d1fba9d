import { emptyFiles, makeTree } from './tree.js';

/** A workspace whose document is saved with a byte-order mark and CRLF. */
export const tree = (name: string, text: string, paths: string[] = [], others = {}) =>
  makeTree({ ...emptyFiles(paths), ...others, [name]: `\ufeff${text.replaceAll('\n', '\r\n')}` });

export const SETTINGS = '.vscode/settings.json';
