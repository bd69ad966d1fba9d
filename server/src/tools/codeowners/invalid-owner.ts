import { fixOf } from '#server/rules/fixes.js';
import { stage, type Fix, type Rule } from '#server/rules/rule.js';
import { wholeOf } from '#shared/text/mapped-text.js';
import { quote } from '#shared/text/phrase.js';
import type { Span } from '#shared/text/span.js';
import { escapeBlanks, type OwnersLine } from './line.js';

export const onOwnersLine = stage<OwnersLine>();

export const invalidOwner: Rule<OwnersLine> = {
  code: 'invalid-owner',
  evidence: 'malformed',
  on: onOwnersLine,
  description:
    'On GitHub, a line of `CODEOWNERS` is a pattern and then owners, each `@user`, `@org/team` or an email address. A line with any other word is skipped, as when a path holds a space with no backslash before it, or commas stand between the owners. A line of owners alone has its first read as the pattern.',
  example: { '.github/CODEOWNERS': '/user guide/ @example/docs\n' },
  *check({ source, words }) {
    const { file } = source;
    const { start, end } = source.locate(wholeOf(source));
    const fix = (title: string, { start, end }: Span, newText: string): Fix | undefined =>
      fixOf(title, file, { start, end, newText });
    if (isLoneOwner({ source, words })) {
      const message = `GitHub reads ${quote(source.text)} as a pattern with no owner. A line starts with the files that are owned.`;
      yield {
        evidence: 'misread',
        span: { start, end },
        message,
        fixes: [fix('Make it the owner of all files', { start, end: start }, '* ')],
      };
    }
    const stray = words.find(({ text }) => !isOwner(text));
    if (!stray) return;
    const firstOwner = words.findIndex(({ text }) => text.includes('@'));
    const owners = { start: words[0]!.start, end: words.at(-1)!.end };
    const spaced = file.text.slice(owners.start, owners.end).replace(/[\s,;]+/g, ' ');
    const path = firstOwner > 0 ? { start, end: words[firstOwner - 1]!.end } : undefined;
    yield {
      span: { start: stray.start, end: stray.end },
      message: `GitHub skips this line, since ${quote(stray.text)} is not \`@user\`, \`@org/team\` or an email address.`,
      fixes: [
        /[,;]/.test(stray.text) && firstOwner === 0
          ? fix('Put only spaces between the owners', owners, spaced.trim())
          : undefined,
        path &&
          fix(
            'Escape the spaces in the path',
            path,
            escapeBlanks(file.text.slice(start, path.end)),
          ),
        /^[\w-]+(?:\/[\w-]+)?$/.test(stray.text)
          ? fix(`Write @${stray.text}`, stray, `@${stray.text}`)
          : undefined,
      ],
    };
  },
};

function isOwner(word: string): boolean {
  return word.includes('@') && !/[,;]/.test(word);
}

/** A line of one word such as `@types/` may be meant to clear a folder's owners. */
function isLoneOwner({ source, words }: OwnersLine): boolean {
  return words.length === 0 && /^@[\w-]+(?:\/[\w-]+)?$/.test(source.text);
}

export function hasValidOwners(line: OwnersLine): boolean {
  return !isLoneOwner(line) && line.words.every(({ text }) => isOwner(text));
}
