import { notEvaluated, rejected } from '#server/formats/entries.js';
import { builtPaths } from '#server/formats/library.js';
import { defineFormat } from '#server/formats/read-entry.js';
import { configFile } from '#server/framework/source.js';
import {
  extraStars,
  neverApplies,
  ONE_IS_ENOUGH,
  starKeys,
  starTargets,
  type StarMap,
} from '#server/framework/star-map.js';
import { defineTool } from '#server/framework/tool.js';
import { PLAIN } from '#server/selection/pattern-list.js';
import { oneStar, oneStarPath } from '#shared/dialects/one-star.js';
import { vary } from '#shared/syntax/dialect.js';
import { including, type Effect } from '#shared/syntax/effect.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { difference } from '#shared/syntax/path-set.js';

const dialect = vary(oneStar, { tool: 'Node' });

function keyFormat(verb: string): ListFormat {
  return defineFormat({
    dialect,
    role: 'describes',
    effect: including(verb, 'mapped'),
    adjust(entry) {
      const span = extraStars(entry);
      return span
        ? neverApplies(
            entry,
            `Node passes over a key with more than one \`*\`. ${ONE_IS_ENOUGH}`,
            span,
          )
        : entry;
    },
  });
}

/** With `mayNamePackage`, a target that is no path names a file of another package. */
function targetFormat(effect: Effect, mayNamePackage: boolean): ListFormat {
  return defineFormat({
    dialect: vary(oneStarPath, { tool: 'Node' }),
    role: 'selects',
    dotSegments: 'resolved',
    effect,
    adjust(entry) {
      const { text } = entry.source;
      const span = extraStars(entry);
      if (mayNamePackage && !/^\.{0,2}\//.test(text))
        return notEvaluated(entry, 'It names files of another package.');
      if (!text.startsWith('./'))
        return rejected(entry, 'Node rejects a target that does not start with `./`.');
      if (/[/\\](?:\.\.?|node_modules)(?:[/\\]|$)/i.test(text))
        return rejected(
          entry,
          'Node rejects a target with `.`, `..` or `node_modules` after its `./`.',
        );
      if (span && text.includes('**'))
        return neverApplies(
          entry,
          `Node puts the same text in the place of each \`*\`, so \`**\` doubles it. ${ONE_IS_ENOUGH}`,
          span,
        );
      if (span)
        return notEvaluated(
          entry,
          'Node puts the same text in the place of each `*`, which is not modelled.',
        );
      if (/[%?#\\]/.test(text))
        return notEvaluated(
          entry,
          'Node reads a target as a URL, in which `%`, `?`, `#` and `\\` are syntax.',
        );
      // The `*` takes at least one character.
      const bare = entry.pattern.nodes.filter(({ kind }) => kind !== 'globstar');
      return { ...entry, paths: difference(entry.paths, builtPaths(entry, bare)) };
    },
  });
}

const exported: StarMap = {
  field: 'exports',
  keyFormat: keyFormat('Lets other packages import from this one with'),
  nullFormat: keyFormat('Stops other packages from importing from this one with'),
  targetFormat: targetFormat(including('Exports', 'exported', 'exported'), false),
};

const imported: StarMap = {
  field: 'imports',
  keyFormat: keyFormat('Defines an alias for'),
  nullFormat: keyFormat('Blocks'),
  targetFormat: targetFormat(
    including('The alias points to', 'importable through an alias', 'matched'),
    true,
  ),
};

export const packageMapsTool = defineTool({
  name: 'Node’s exports and imports',
  sources: [configFile('package.json')],
  sections: ['', 'publishConfig'],
  ...PLAIN,
  lists: {
    exports: starKeys(exported),
    exportTargets: starTargets(exported),
    imports: starKeys(imported),
    importTargets: starTargets(imported),
  },
  example: {
    'package.json':
      '{ "exports": { "./*": { "import": "./src/*.ts" }, "./x/*": null }, "imports": { "#a/*": "./src/*" } }',
  },
  manual: {
    fields:
      'the keys and targets of `exports` and `imports` that hold a `*`, also under `publishConfig`',
    checkedAgainst: 'Node 20, 200 maps',
    differences:
      'A target counts every file that it reaches, under any condition, also one that a longer key hides. A target with several `*` is not evaluated.',
  },
});
