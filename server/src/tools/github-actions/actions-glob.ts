// How @actions/glob reads a line, for `hashFiles()` and for the actions that use it.
import { matchedAs, notEvaluated, wholeBase } from '#server/formats/entries.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { actionsGlob } from '#shared/dialects/github-actions.js';
import { withSingleGlobstars } from '#shared/syntax/built-nodes.js';
import { excluding, including } from '#shared/syntax/effect.js';
import type { ListFormat } from '#shared/syntax/entry.js';

const ON_RUNNER = /^!*(?:~(?:\/|$)|\/(?:home|Users|github|__w)\/|[A-Z]:)/;

type Facts = Pick<ListFormat, 'effect'> & Partial<ListFormat>;

export const hashing: Facts = {
  effect: including('Hashes', 'hashed', 'included'),
  negatedEffect: excluding('The hash leaves out', 'not hashed', 'left out'),
};

export function actionsGlobFormat(tool: string, facts: Facts): ListFormat {
  return defineFormat({
    dialect: actionsGlob(tool),
    role: 'selects',
    negation: 'toggles',
    leadingSlash: 'absolute',
    dotSegments: 'leading',
    trailingSlash: 'folders-only',
    covers: true,
    adjust(entry) {
      const { source, pattern } = entry;
      if (ON_RUNNER.test(source.text)) return notEvaluated(entry, 'It is a path on the runner.');
      if (/^!+\s|\/\//.test(source.text))
        return notEvaluated(
          entry,
          `${tool} drops doubled slashes and white space after \`!\`, which is not modelled.`,
        );
      if (/^!*(?:\.\/?|(?:\.\/)?(?:\*\*\/)+)$/.test(source.text)) return wholeBase(entry);
      // A run of `**` segments is one, so at the end it still matches the name before it.
      const nodes = withSingleGlobstars(pattern.nodes);
      return nodes.length < pattern.nodes.length ? matchedAs(entry, nodes) : entry;
    },
    ...facts,
  });
}
