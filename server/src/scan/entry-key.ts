import type { Entry } from '#shared/syntax/entry.js';
import { startsOf } from '#shared/syntax/path-set.js';
import type { Pattern } from '#shared/syntax/tree.js';

/**
 * A line that an edit leaves alone keeps its tree, and so its key, whose hash is then known
 * already.
 */
const keys = new WeakMap<
  Pattern,
  Pick<Entry, 'base' | 'floating' | 'covers'> & { readonly key: string }
>();

/**
 * Equal for entries of one document that match the same paths for the same reason, in any version
 * of it.
 */
export function entryKey(entry: Entry): string {
  const { base, pattern, floating, covers } = entry;
  const starts = startsOf(entry);
  const known = keys.get(pattern);
  if (known?.base === base && known.floating === floating && known.covers === covers && !starts)
    return known.key;
  const key = `${pattern.dialect.name} ${pattern.dialect.letterCase} ${floating} ${covers} ${starts?.folders.join() ?? ''} ${base}\0${pattern.text}`;
  if (!starts) keys.set(pattern, { base, floating, covers, key });
  return key;
}
