import { git, gitIgnoringCase, globstarBefore252 } from '#shared/dialects/git.js';
import { vary } from '#shared/syntax/dialect.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { isGitBefore } from '../workspace/git/program.js';
import type { WorkspaceView } from '../workspace/view.js';

const variants = new WeakMap<ListFormat, Map<string, ListFormat>>();

/** A format of git's as the installed git reads it. Git is asked for its version only if the text could tell versions apart. */
export function asInstalled(format: ListFormat, view: WorkspaceView, ignoreCase: boolean, text?: string): ListFormat {
  const old = (text === undefined || /[^/*\n]\*\*/.test(text)) && isGitBefore(view, 2, 52);
  if (!old && !ignoreCase) return format;
  const known = variants.get(format) ?? variants.set(format, new Map()).get(format)!;
  const key = `${old} ${ignoreCase}`;
  const dialect = ignoreCase ? gitIgnoringCase : git;
  if (!known.has(key)) known.set(key, { ...format, dialect: old ? vary(dialect, { globstar: globstarBefore252 }) : dialect });
  return known.get(key)!;
}
