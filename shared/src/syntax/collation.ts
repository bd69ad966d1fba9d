// Locales, built on Intl.Collator and bent toward glibc. docs/shells.md lists where they still
// differ.
import { namedCharacter } from './character-names.js';
import type { Dialect } from './dialect.js';

export type Order = (a: string, b: string) => number;

/** Code point order, which is also the order of UTF-8 bytes. */
export const codePointOrder: Order = (a, b) => {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    if (a.charCodeAt(at) !== b.charCodeAt(at)) return a.codePointAt(at)! - b.codePointAt(at)!;
  }
  return a.length - b.length;
};

interface Collation {
  readonly full: Order;
  /**
   * Blind to accents and case, unless the language takes the accented letter for one of its own.
   */
  readonly base: Order;
}

const collations = new Map<string, Collation | undefined>();

/** `undefined` for a locale that is not known. `locale` is as in `da_DK`. */
export function collationOf(locale: string | undefined): Collation | undefined {
  if (locale === undefined) return undefined;
  if (!collations.has(locale)) {
    const tag = /^[a-z]{2,3}(?:[_-][A-Z]{2})?$/.test(locale)
      ? Intl.Collator.supportedLocalesOf(locale.replace('_', '-'))[0]
      : undefined;
    collations.set(
      locale,
      tag === undefined
        ? undefined
        : {
            full: new Intl.Collator(tag).compare,
            base: new Intl.Collator(tag, { sensitivity: 'base' }).compare,
          },
    );
  }
  return collations.get(locale);
}

/** How a shell sorts its matches. glibc looks at punctuation only to break a tie. */
export function wordOrder({ locale, unit }: Dialect): Order {
  const collation = unit === 'byte' ? undefined : collationOf(locale);
  if (!collation) return codePointOrder;
  const letters = (word: string): string => word.replace(/[ -/:-@[-`{-~]/g, '');
  return (a, b) => collation.full(letters(a), letters(b)) || codePointOrder(a, b);
}

export function rangesCollate({ brackets, locale }: Dialect): boolean {
  return (
    locale !== undefined && typeof brackets !== 'string' && brackets.ranges.startsWith('collation')
  );
}

/**
 * The order that ranges follow. glibc keeps the two cases apart, so that `[a-c]` holds `á` and not
 * `B`.
 */
export function rangeOrder(dialect: Dialect): Order {
  const collation = rangesCollate(dialect) ? collationOf(dialect.locale) : undefined;
  if (!collation) return codePointOrder;
  const upperFirst =
    typeof dialect.brackets !== 'string' && dialect.brackets.ranges === 'collation-upper-first';
  const rank = (text: string): number => {
    if (/^\p{N}/u.test(text)) return 1;
    if (/^\P{L}/u.test(text)) return 0;
    return /^\p{Lu}/u.test(text) === upperFirst ? 2 : 3;
  };
  return (a, b) =>
    rank(a) - rank(b) || (rank(a) === 0 ? 0 : collation.full(a, b)) || codePointOrder(a, b);
}

/** The test of `[=text=]`. */
export function equivalenceTest(
  text: string,
  { brackets, locale }: Dialect,
): (other: string) => boolean {
  const collation =
    typeof brackets !== 'string' && brackets.collating === 'locale' && /^[\p{L}\p{N}]/u.test(text)
      ? collationOf(locale)
      : undefined;
  return (other) => other === text || collation?.base(other, text) === 0;
}

/** The characters that `[.name.]` stands for, if there is such an element. */
export function collatingElement(name: string, { brackets, locale }: Dialect): string | undefined {
  const [first, ...rest] = name;
  if (first === undefined || rest.length === 0 || typeof brackets === 'string') return first;
  const named = brackets.characterNames
    ? namedCharacter(name, brackets.characterNames === 'accented')
    : undefined;
  // A combining grapheme joiner keeps letters from sorting as one, so it shows whether they
  // otherwise do.
  const collation =
    brackets.collating === 'locale' && rest.length <= 2 ? collationOf(locale) : undefined;
  return (
    named ??
    (collation && collation.base(name, `${name.slice(0, -1)}\u034f${name.slice(-1)}`) !== 0
      ? name
      : undefined)
  );
}
