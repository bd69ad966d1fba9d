// Runs commands one after another in a process that stays, since starting Node and compiling the
// product costs ten times as much as a usual command. The caller blocks, as with `spawnSync`, so a
// thread (relay.js) talks to that process (host.js).
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';

interface Command {
  /** The executable and its arguments. */
  readonly argv: string[];
  readonly cwd: string;
  readonly env: NodeJS.ProcessEnv;
  readonly timeout: number;
}

const answered = new Int32Array(new SharedArrayBuffer(4));
const { port1: port, port2: relayPort } = new MessageChannel();
let relay: Worker | undefined;

export function runInSharedProcess(command: Command) {
  relay ??= new Worker(new URL('relay.js', import.meta.url), {
    execArgv: [],
    workerData: { port: relayPort, answered },
    transferList: [relayPort],
  });
  relay.unref();
  Atomics.store(answered, 0, 0);
  port.postMessage(command);
  Atomics.wait(answered, 0, 0, 2 * command.timeout);
  const result = receiveMessageOnPort(port)?.message;
  if (!result) throw new Error(`This command crashed or did not end: ${command.argv.join(' ')}`);
  return result;
}
