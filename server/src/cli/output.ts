import { styleText } from 'node:util';
import { visible } from '../../../shared/src/explain/phrase.js';
import { encodeBytes } from '../workspace/encoding.js';

export const EXIT = { fine: 0, found: 1, misuse: 2 } as const;

/** Misuse or unreadable input. Its message is all that the user sees. */
export class Refusal extends Error {}

export function usesColour(stream: NodeJS.WriteStream = process.stdout): boolean {
  return stream.isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb';
}

export function paint(style: Parameters<typeof styleText>[0], text: string): string {
  return usesColour() ? styleText(style, text, { validateStream: false }) : text;
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`globsight: ${text}\n`);
}

/** A pipe gets each name's own bytes. A terminal gets control characters spelled out. */
export function printPaths(paths: readonly string[], nulEnded: boolean | undefined): void {
  if (paths.length === 0) return;
  const end = nulEnded ? '\0' : '\n';
  process.stdout.write(encodeBytes((process.stdout.isTTY ? paths.map(visible) : paths).join(end) + end));
}

export function endQuietlyOnClosedPipe(): void {
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') warn(`cannot write the output: ${error.message}`);
    process.exit(error.code === 'EPIPE' ? process.exitCode : EXIT.misuse);
  });
}
