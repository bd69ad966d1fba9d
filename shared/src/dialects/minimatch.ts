import { defineDialect } from './dialect.js';

/** minimatch with `dot`. It expands braces as bash does, and turns each segment into a regex. */
export const minimatch = defineDialect({
  name: 'minimatch',
  unit: 'utf-16',
  brackets: { slash: 'splits', classes: 'locale', extraClasses: ['ascii', 'word'], unknownClass: 'members' },
  braces: { expandedFirst: true, single: 'open', sequences: 'bash' },
  groups: ['extglob'],
});
