import { setFlagsFromString } from 'node:v8';

/** By V8's version, the flags that say how often code runs before it is optimised. */
const FLAGS: Readonly<Record<string, readonly string[]>> = {
  // Node 20
  '11.3': ['--interrupt-budget=2000000'],
  // Node 24
  '13.6': ['--invocation-count-for-maglev=5000', '--invocation-count-for-turbofan=30000'],
};

/**
 * A command ends before most of its code has repaid being optimised, so V8 is told to optimise only
 * what is very hot. V8 complains of a flag that it does not know, so only the versions that were
 * measured get one.
 */
export function delayOptimising(): void {
  const version = process.versions.v8.split('.', 2).join('.');
  for (const flag of FLAGS[version] ?? []) setFlagsFromString(flag);
}
