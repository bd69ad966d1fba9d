// Runs the built executable once for each message, and answers with its status and output.
import { pathToFileURL } from 'node:url';

const home = process.cwd();
let runs = 0;

/** Keeps what is written to a stream, and returns a function that gives it. */
function capture(stream) {
  const chunks = [];
  stream.removeAllListeners('error');
  stream.write = (chunk) => chunks.push(Buffer.from(chunk)) > 0;
  return () => Buffer.concat(chunks).toString();
}

process.on('message', ({ argv, cwd, env }) => {
  const [stdout, stderr] = [process.stdout, process.stderr].map(capture);
  process.chdir(cwd);
  Object.assign(process, { argv: [process.execPath, ...argv], env, exitCode: 0 });
  // The command is over when a process of its own would end: once nothing is left to wait for.
  process.channel.unref();
  process.once('beforeExit', () => {
    process.channel.ref();
    // Windows cannot remove the folder that a process is in.
    process.chdir(home);
    process.send({ status: process.exitCode, stdout: stdout(), stderr: stderr() });
  });
  // A new URL runs the entry point again. The modules that it imports stay loaded.
  void import(`${pathToFileURL(argv[0])}?run=${runs++}`);
});
