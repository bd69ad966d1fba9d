import { code, joined, phrase, type Phrase } from '../../../../shared/src/explain/phrase.js';
import type { Effect } from '../../../../shared/src/syntax/entry.js';

const MOST_NAMED = 4;

/** Names the first few and counts the rest: "a, b, c and 5 more". */
export function someOf(texts: readonly string[]): Phrase {
  const named = texts.length > MOST_NAMED ? texts.slice(0, MOST_NAMED - 1) : texts;
  return joined(
    [...named.map((text) => [code(text)]), ...(named === texts ? [] : [[`${texts.length - named.length} more`]])],
    ', ',
    ' and ',
  );
}

/** The effect of an entry that sets attributes or properties, given as they are written. */
export function settingEffect(written: readonly string[], keys: readonly string[]): Effect {
  const empty = written.length === 0;
  return {
    verb: phrase`Sets ${empty ? 'nothing' : someOf(written)} for`,
    state: `sets ${empty ? 'nothing' : written.join(' ')}`,
    participle: 'overridden',
    keys,
  };
}
