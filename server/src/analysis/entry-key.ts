import type { Entry } from '../../../shared/src/syntax/entry.js';

/** Equal for entries of one document that match the same paths for the same reason, in any version of it. */
export function entryKey({ source, base, pattern: { dialect }, floating, covers, starts }: Entry): string {
  return `${dialect.name} ${dialect.letterCase} ${floating} ${covers} ${starts?.folders.join() ?? ''} ${base}\0${source.text}`;
}
