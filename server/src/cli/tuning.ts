import { setFlagsFromString } from 'node:v8';

/**
 * A command ends before most optimised code has repaid its compiling, so V8 is told to optimise only
 * what is very hot.
 */
export function tuneForShortRun(): void {
  for (const flag of process.env.FLAGS?.split(',') ?? ['--interrupt-budget=2000000'])
    setFlagsFromString(flag);
}
