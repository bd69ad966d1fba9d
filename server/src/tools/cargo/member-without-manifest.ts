import type { Rule } from '#server/rules/rule.js';
import type { Entry } from '#shared/syntax/entry.js';
import { counted, quote } from '#shared/text/phrase.js';

interface Member {
  readonly entry: Entry;
  /** The folders that it matches and that have no manifest. */
  readonly folders: readonly string[];
  /** Whether it matches no folder and no file. */
  readonly missing: boolean;
}

export const memberWithoutManifest: Rule<Member> = {
  code: 'member-without-manifest',
  description: 'Cargo fails to load a workspace when an entry of `members` matches nothing, or matches a folder that has no `Cargo.toml`.',
  example: { 'Cargo.toml': '[workspace]\nmembers = ["crates/*"]\n', 'crates/core/Cargo.toml': '', 'crates/docs/index.md': '' },
  *check({ entry, folders: [first, ...others], missing }) {
    if (missing)
      yield { severity: 'error', span: entry.span, message: 'Cargo fails to load the workspace, because this matches no folder.' };
    if (first === undefined) return;
    const which = others.length > 0 ? `${quote(first)} and ${counted(others.length, 'more folder')} have` : `${quote(first)} has`;
    yield {
      severity: 'error',
      span: entry.span,
      message: `Cargo fails to load the workspace, because ${which} no Cargo.toml. Name such a folder in \`exclude\`, or remove it.`,
    };
  },
};
