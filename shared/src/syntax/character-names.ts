/** The names that POSIX gives to the portable characters, by character. */
// prettier-ignore
const PORTABLE: Readonly<Record<string, string>> = {
  '\x07': 'alert', '\b': 'backspace', '\t': 'tab', '\n': 'newline', '\v': 'vertical-tab', '\f': 'form-feed', '\r': 'carriage-return',
  ' ': 'space', '!': 'exclamation-mark', '"': 'quotation-mark', '#': 'number-sign', $: 'dollar-sign', '%': 'percent-sign', '&': 'ampersand',
  "'": 'apostrophe', '(': 'left-parenthesis', ')': 'right-parenthesis', '*': 'asterisk', '+': 'plus-sign', ',': 'comma',
  '-': 'hyphen hyphen-minus', '.': 'period full-stop', '/': 'slash solidus', ':': 'colon', ';': 'semicolon', '<': 'less-than-sign',
  '=': 'equals-sign', '>': 'greater-than-sign', '?': 'question-mark', '@': 'commercial-at', '[': 'left-square-bracket',
  '\\': 'backslash reverse-solidus', ']': 'right-square-bracket', '^': 'circumflex circumflex-accent', _: 'underscore low-line',
  '`': 'grave-accent', '{': 'left-brace left-curly-bracket', '|': 'vertical-line', '}': 'right-brace right-curly-bracket', '~': 'tilde',
  0: 'zero', 1: 'one', 2: 'two', 3: 'three', 4: 'four', 5: 'five', 6: 'six', 7: 'seven', 8: 'eight', 9: 'nine',
};

const ACCENTS = new Map([
  ['grave', '\u0300'],
  ['acute', '\u0301'],
  ['circumflex', '\u0302'],
  ['tilde', '\u0303'],
  ['umlaut', '\u0308'],
  ['diaeresis', '\u0308'],
  ['ring', '\u030a'],
  ['caron', '\u030c'],
  ['cedilla', '\u0327'],
]);

/** The character with a name such as `hyphen`, or `a-acute` in the style of glob(7). */
export function namedCharacter(name: string, withAccents: boolean): string | undefined {
  const accent = withAccents && name[1] === '-' ? ACCENTS.get(name.slice(2)) : undefined;
  const accented = accent && (name[0] + accent).normalize();
  return accented?.length === 1
    ? accented
    : Object.keys(PORTABLE).find((character) => PORTABLE[character]!.split(' ').includes(name));
}
