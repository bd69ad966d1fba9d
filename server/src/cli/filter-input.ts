import { once } from 'node:events';
import { limits } from '#shared/text/limits.js';
import { TOO_LARGE } from '../workspace/disk.js';
import { decodeBytes } from '../workspace/encoding.js';
import { printNames, Refusal } from './output.js';

/**
 * Prints the lines of standard input that pass a test, as they come, so that the input may be
 * endless. True if any did.
 */
export async function filterInput(
  test: (line: string) => boolean,
  nulEnded: boolean,
): Promise<boolean> {
  let found = false;
  for await (const lines of inputLines(nulEnded)) {
    const passed = lines.filter(test);
    found ||= passed.length > 0;
    if (!printNames(passed, nulEnded)) await once(process.stdout, 'drain');
  }
  return found;
}

async function* inputLines(nulEnded: boolean): AsyncGenerator<string[]> {
  let first = true;
  const split = (bytes: Buffer): string[] => {
    const text = decodeBytes(bytes);
    if (first && text.startsWith('\udcff\udcfe'))
      throw new Refusal('the input is UTF-16. Send it as UTF-8.');
    const lines = (first ? text.replace(/^\ufeff/, '') : text).split(nulEnded ? '\0' : /\r?\n/);
    first = false;
    return lines.at(-1) === '' ? lines.slice(0, -1) : lines;
  };
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    const end = chunk.lastIndexOf(nulEnded ? 0 : 0x0a) + 1;
    if (end > 0) yield split(Buffer.concat([rest, chunk.subarray(0, end)]));
    rest = end > 0 ? chunk.subarray(end) : Buffer.concat([rest, chunk]);
    if (rest.length > limits.documentSize)
      throw new Refusal(`a line of the input is not read: ${TOO_LARGE}.`);
  }
  if (rest.length > 0) yield split(rest);
}
