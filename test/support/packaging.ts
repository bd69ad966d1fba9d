// Seeded lists for the packaging tools, and a comparison that shows only what differs.
import assert from 'node:assert/strict';
import { randomRule, type Blur, type Random } from './random.js';

/** An ignore file with the comments, stray blanks, line ends and byte-order marks that real ones have. */
export function randomIgnoreFile(random: Random, paths: readonly string[], ways: readonly Blur[]): string {
  const line = () =>
    (random.chance(0.12) ? random.pick([' ', '#', ' #', '!', '! ']) : '') +
    randomRule(random, paths, ways) +
    (random.chance(0.1) ? random.pick([' ', '\t']) : '');
  const lines = [...(random.chance(0.15) ? [random.pick(['*', '**'])] : []), ...random.many(1, 6, line)];
  return (random.chance(0.1) ? '\ufeff' : '') + lines.join(random.chance(0.15) ? '\r\n' : '\n') + random.pick(['\n', '']);
}

export class Comparison {
  private readonly differences: string[] = [];
  private readonly results = new Set<string>();
  private count = 0;

  add(context: unknown, ours: readonly string[], theirs: readonly string[]): void {
    const [extra, missing] = [ours.filter((path) => !theirs.includes(path)), theirs.filter((path) => !ours.includes(path))];
    if (extra.length + missing.length > 0)
      this.differences.push(JSON.stringify({ context, extra: extra.slice(0, 3), missing: missing.slice(0, 3) }));
    this.results.add(theirs.toSorted().join());
    this.count++;
  }

  /** At least `least` lists were compared, all agree, and they did not all come to the same few results. */
  assertAgrees(least: number): void {
    assert.ok(
      this.differences.length === 0,
      `${this.differences.length} of ${this.count} lists differ:\n${this.differences
        .toSorted((a, b) => a.length - b.length)
        .slice(0, 12)
        .join('\n')}`,
    );
    assert.ok(this.count >= least, `only ${this.count} lists were compared`);
    assert.ok(this.results.size > this.count / 2, 'most lists should give a result of their own');
  }
}
