import { stopSlicing } from '../workspace/scheduler.js';
import { delayOptimising } from './tuning.js';

const DELAY_MS = 700;
const INTERVAL_MS = 150;
const CLEAR_LINE = '\r\x1b[K';

/** Waits for a command's long work. On a terminal, a line on standard error shows how far it is. */
export async function withProgress<T>(describe: () => string, work: Promise<T>): Promise<T> {
  delayOptimising();
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') {
    stopSlicing();
    return work;
  }
  let shown = false;
  const show = (): void => {
    shown = true;
    // The cursor goes back to the start, so that a message in between writes over this.
    process.stderr.write(`${CLEAR_LINE}${describe()}\r`);
    timer = setTimeout(show, INTERVAL_MS);
  };
  let timer = setTimeout(show, DELAY_MS);
  try {
    return await work;
  } finally {
    clearTimeout(timer);
    if (shown) process.stderr.write(CLEAR_LINE);
  }
}
