// How Cargo reads a package's `include` and `exclude`.
import { pathOrParents } from '#server/formats/ignore-crate.js';
import { cargo } from '#shared/dialects/cargo.js';
import { excluding, including, type Effect } from '#shared/syntax/effect.js';
import type { ListFormat } from '#shared/syntax/entry.js';

const packs: Effect = including('Packages', 'in the crate', 'packaged');
const omits: Effect = excluding('The crate leaves out', 'left out of the crate', 'left out');

export const excludeFormat: ListFormat = {
  ...pathOrParents(cargo),
  effect: omits,
  negatedEffect: packs,
};
export const includeFormat: ListFormat = {
  ...excludeFormat,
  role: 'selects',
  effect: packs,
  negatedEffect: omits,
};
