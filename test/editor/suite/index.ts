// The entry point that VS Code calls inside its extension host.
import { createRequire } from 'node:module';

declare const PROJECT_ROOT: string;

export async function run(): Promise<void> {
  // Mocha is an ES module that cannot be bundled, so it comes from the project's own install.
  const { default: Mocha } = await import(createRequire(`${PROJECT_ROOT}/`).resolve('mocha'));
  const mocha = new Mocha({ timeout: 60_000, reporter: 'spec', color: false });
  mocha.suite.emit('pre-require', globalThis, '', mocha);
  await import('./features.js');
  const runner = await new Promise((resolve) => {
    const started = mocha.run(() => resolve(started));
  });
  const { passes, failures } = runner.stats;
  console.log(`Inside VS Code: ${passes} passed, ${failures} failed`);
  if (failures > 0 || passes === 0) throw new Error(`${passes} passed, ${failures} failed`);
}
