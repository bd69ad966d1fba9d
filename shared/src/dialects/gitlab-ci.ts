import { defineDialect } from '../syntax/dialect.js';
import { ruby } from './ruby.js';

/** `File.fnmatch?` with FNM_EXTGLOB, under which Ruby expands braces as text first. */
export const gitlabCi = defineDialect(
  {
    name: 'gitlab-ci',
    tool: 'GitLab',
    braces: { expandedFirst: true, unclosed: 'never-matches' },
    exceptions: [
      {
        syntax: /\$(?:[a-z_]\w*|\{[a-z_]\w*\}|\[\[.*?\]\])|%[a-z_]\w*%/i,
        recovery: 'unknown',
        reason: 'GitLab fills in this variable when it creates the pipeline.',
      },
      ...(ruby.exceptions ?? []),
    ],
  },
  ruby,
);
