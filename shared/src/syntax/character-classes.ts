interface CharacterClass {
  readonly meaning: string;
  readonly ascii: RegExp;
  /** Members beyond ASCII, after glibc's UTF-8 locales. */
  readonly beyond?: RegExp;
}

const UNICODE_SPACE = /[\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/u;

const posixClasses: Readonly<Record<string, CharacterClass>> = {
  alnum: { meaning: 'a letter or digit', ascii: /[0-9A-Za-z]/, beyond: /[\p{Alphabetic}\p{Nd}]/u },
  alpha: { meaning: 'a letter', ascii: /[A-Za-z]/, beyond: /[\p{Alphabetic}\p{Nd}]/u },
  blank: {
    meaning: 'a space or tab',
    ascii: /[ \t]/,
    beyond: /[\u1680\u2000-\u2006\u2008-\u200a\u205f\u3000]/u,
  },
  cntrl: { meaning: 'a control character', ascii: /[^ -~]/, beyond: /[\p{Cc}\u2028\u2029]/u },
  digit: { meaning: 'a digit', ascii: /[0-9]/ },
  graph: {
    meaning: 'a visible character',
    ascii: /[!-~]/,
    beyond: new RegExp(`(?!${UNICODE_SPACE.source})[^\\p{Cc}\\p{Cs}\\p{Cn}]`, 'u'),
  },
  lower: { meaning: 'a lowercase letter', ascii: /[a-z]/, beyond: /\p{Lowercase}/u },
  print: {
    meaning: 'a visible character or space',
    ascii: /[ -~]/,
    beyond: /[^\p{Cc}\p{Cs}\p{Cn}\u2028\u2029]/u,
  },
  punct: {
    meaning: 'a punctuation mark or symbol',
    ascii: /[!-/:-@[-`{-~]/,
    beyond: new RegExp(
      `(?!${UNICODE_SPACE.source})[^\\p{Alphabetic}\\p{Nd}\\p{Cc}\\p{Cs}\\p{Cn}]`,
      'u',
    ),
  },
  space: { meaning: 'white space', ascii: /[ \t-\r]/, beyond: UNICODE_SPACE },
  upper: { meaning: 'an uppercase letter', ascii: /[A-Z]/, beyond: /[\p{Uppercase}\p{Lt}]/u },
  xdigit: { meaning: 'a hexadecimal digit', ascii: /[0-9A-Fa-f]/ },
};

const allClasses: Readonly<Record<string, CharacterClass>> = {
  ...posixClasses,
  ascii: { meaning: 'an ASCII character', ascii: /[^]/ },
  word: {
    meaning: 'a letter, digit or underscore',
    ascii: /\w/,
    beyond: /[\p{Alphabetic}\p{Nd}]/u,
  },
};

export const classNames: readonly string[] = Object.keys(posixClasses);

export function isClassName(name: string): boolean {
  return Object.hasOwn(posixClasses, name);
}

export function classMeaning(name: string): string {
  return allClasses[name]?.meaning ?? name;
}

export function isInClass(name: string, codePoint: number, asciiOnly: boolean): boolean {
  const beyond = asciiOnly ? undefined : allClasses[name]?.beyond;
  const members = codePoint < 0x80 ? allClasses[name]?.ascii : beyond;
  return members?.test(String.fromCodePoint(codePoint)) ?? false;
}
