import type { Effect } from '#shared/syntax/effect.js';
import { code, joined, phrase, plain, type Phrase } from '#shared/text/phrase.js';

const MAX_NAMED = 4;

/** Names the first few and counts the rest: "a, b, c and 5 more". */
export function someOf(texts: readonly string[]): Phrase {
  const named = texts.length > MAX_NAMED ? texts.slice(0, MAX_NAMED - 1) : texts;
  const items = named.map((text): Phrase => [code(text)]);
  if (named !== texts) items.push([`${texts.length - named.length} more`]);
  return joined(items, ', ', ' and ');
}

/** The attributes that are turned off, as `diff` is by `-diff`. */
function unset(written: readonly string[]): string[] {
  return written.flatMap((text) => /^-([^=]+)$/.exec(text)?.[1] ?? []);
}

/** "Sets `text` and turns off `diff`" */
function changesOf(written: readonly string[]): Phrase {
  const off = unset(written);
  const on = written.filter((text) => unset([text]).length === 0);
  if (on.length === 0) return phrase`Turns off ${someOf(off)}`;
  return phrase`Sets ${someOf(on)}${off.length > 0 ? phrase` and turns off ${someOf(off)}` : []}`;
}

/** The effect of an entry that sets attributes or properties, given as they are written. */
export function settingEffect(written: readonly string[], keys: readonly string[]): Effect {
  const empty = written.length === 0;
  const settings = written.join(' ');
  const off = unset(written);
  const gets =
    off.length < written.length ? `gets \`${settings}\`` : `has ${plain(someOf(off))} turned off`;
  return {
    id: `sets ${settings}`,
    values: written,
    verb: phrase`${empty ? 'Sets nothing' : changesOf(written)} for`,
    state: empty ? 'given no settings' : `given \`${settings}\``,
    predicate: empty ? 'gets no settings' : gets,
    participle: 'given different settings',
    keys,
  };
}
