import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';

/**
 * A program that answers each line of its input with one line of JSON, for a tool that is slow to
 * start.
 */
export function startDriver(program: string, args: string[], env: NodeJS.ProcessEnv = process.env) {
  const child = spawn(program, args, { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  return {
    async ask(line: string) {
      child.stdin.write(`${line}\n`);
      const { value, done } = await answers.next();
      if (done) throw new Error(`${program} ended without an answer`);
      return JSON.parse(value);
    },
    stop: () => void child.stdin.end(),
  };
}

/**
 * Inside `describe`: a driver that starts at the first question, and again after one that ended it,
 * as a shrunk case may.
 */
export function suiteDriver(start: () => ReturnType<typeof startDriver>) {
  let driver: ReturnType<typeof startDriver> | undefined;
  after(() => driver?.stop());
  return async (line: string) => {
    driver ??= start();
    try {
      return await driver.ask(line);
    } catch (error) {
      driver.stop();
      driver = undefined;
      throw error;
    }
  };
}
