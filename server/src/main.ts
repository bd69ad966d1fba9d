// The `globsight` executable. The server and the commands are separate chunks, and each loads only
// its own.
if (process.argv[2] === '--stdio') (await import('./lsp/server.js')).startServer();
else process.exitCode = await (await import('./cli/program.js')).run(process.argv.slice(2));
export {};
