// Hands each command to the host, and wakes the thread that waits for the result.
import { fork } from 'node:child_process';
import { workerData } from 'node:worker_threads';

const { port, answered } = workerData;
let host;
let timer;

function answer(result) {
  clearTimeout(timer);
  port.postMessage(result);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

function startHost() {
  const stdio = ['ignore', 'ignore', 'inherit', 'ipc'];
  return fork(new URL('host.js', import.meta.url), { execArgv: [], stdio })
    .on('message', answer)
    .on('exit', () => {
      host = undefined;
      answer(undefined);
    });
}

port.on('message', (command) => {
  host ??= startHost();
  timer = setTimeout(() => host.kill('SIGKILL'), command.timeout);
  host.send(command);
});
