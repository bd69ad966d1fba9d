import { setFlagsFromString } from 'node:v8';

/** By V8's major version, how much code a function runs before it is optimised. */
const FLAGS: Readonly<Record<string, readonly string[]>> = { 11: ['--interrupt-budget=2000000'] };

/**
 * `check` runs much code a few times each, and ends before most of it has repaid being optimised. V8
 * is told to optimise only what is very hot. It warns of a flag that it does not know, so each
 * version is named.
 */
export function delayOptimising(): void {
  for (const flag of process.env.FLAGS?.split(',') ?? FLAGS[parseInt(process.versions.v8)] ?? [])
    setFlagsFromString(flag);
}
