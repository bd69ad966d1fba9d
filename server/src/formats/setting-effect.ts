import type { Effect } from '#shared/syntax/effect.js';
import { code, joined, phrase, type Phrase } from '#shared/text/phrase.js';

const MAX_NAMED = 4;

/** Names the first few and counts the rest: "a, b, c and 5 more". */
export function someOf(texts: readonly string[]): Phrase {
  const named = texts.length > MAX_NAMED ? texts.slice(0, MAX_NAMED - 1) : texts;
  const items = named.map((text): Phrase => [code(text)]);
  if (named !== texts) items.push([`${texts.length - named.length} more`]);
  return joined(items, ', ', ' and ');
}

/** The effect of an entry that sets attributes or properties, given as they are written. */
export function settingEffect(written: readonly string[], keys: readonly string[]): Effect {
  const empty = written.length === 0;
  const settings = written.join(' ');
  return {
    id: `sets ${settings}`,
    values: written,
    verb: phrase`Sets ${empty ? 'nothing' : someOf(written)} for`,
    state: empty ? 'given no settings' : `given \`${settings}\``,
    predicate: empty ? 'gets no settings' : `gets \`${settings}\``,
    participle: 'overridden',
    keys,
  };
}
