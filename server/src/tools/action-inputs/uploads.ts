// Actions that send files away, and that take a list with commas or line breaks.
import { libraryFacts } from '#server/formats/library.js';
import { defineFormat } from '#server/formats/read-entry.js';
import type { ContextFinder } from '#server/framework/context/candidate.js';
import type { ListDeclaration } from '#server/framework/declaration.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { textAt } from '#server/readers/value.js';
import { codecovCli } from '#shared/dialects/codecov.js';
import { minimatch10 } from '#shared/dialects/minimatch.js';
import { including } from '#shared/syntax/effect.js';
import type { ListFormat } from '#shared/syntax/entry.js';
import { resolvePath } from '#shared/text/paths.js';
import {
  isOlder,
  searched,
  splitInput,
  STEP_FILES,
  STEP_INPUTS,
  using,
  workspaceOf,
} from '../github-actions/steps.js';

function workingFolder(key: string): ContextFinder {
  return (place) => {
    const [base, written] = [workspaceOf(place), textAt(place.settings, key) ?? '.'];
    return /^[/~]|\$\{\{/.test(written)
      ? { base, computed: key }
      : { base: resolvePath(base, written) };
  };
}

/** Each pattern goes to glob by itself, where a `!` negates nothing. */
function assetFormat(dot: boolean): ListFormat {
  const takes = including('The release’s assets include', 'attached to the release', 'attached');
  return defineFormat({
    ...libraryFacts(minimatch10, { tool: 'action-gh-release', dot, takes }),
    dotSegments: 'resolved',
    trailingSlash: 'folders-only',
  });
}

const [allAssets, visibleAssets] = [assetFormat(true), assetFormat(false)];

const assets: ListDeclaration = {
  ...searched,
  anyMatch: true,
  when: using('softprops/action-gh-release'),
  format: ({ outer: [step], file }) => (isOlder(step, file, [2, 4]) ? visibleAssets : allAssets),
  split: splitInput(/[\n,]/, /\{[^{}\n]*(?:\{[^{}\n]*\}[^{}\n]*)*\}/g),
};

export const ghReleaseTool = defineTool({
  name: 'action-gh-release',
  sources: [configFile(STEP_FILES)],
  sections: STEP_INPUTS,
  context: workingFolder('working_directory'),
  about: 'built',
  confidence: 'exact',
  lists: { files: assets },
  example: {
    'release/action.yml':
      "runs:\n  steps:\n    - uses: softprops/action-gh-release@v2\n      with: { files: 'src/*.{ts,js}, a' }\n",
  },
  manual: {
    checkedAgainst: 'glob 13 as version 3.0 of the action calls it, 500 lists',
    differences:
      'Counts are of the files that are here. Expressions, absolute paths and backslashes are not evaluated. A list is split as version 3.0 does it. Not modelled: `a/**` also matches a file named `a`.',
  },
});

export const codecovActionTool = defineTool({
  name: 'codecov-action',
  sources: [configFile(STEP_FILES)],
  sections: STEP_INPUTS,
  context: workingFolder('working-directory'),
  about: 'built',
  confidence: 'exact',
  lists: {
    files: {
      ...searched,
      anyMatch: true,
      // Earlier versions run another uploader.
      when: (section) =>
        using('codecov/codecov-action')(section) &&
        !isOlder(section.outer[0], section.file, [4, 0]),
      format: defineFormat({
        dialect: codecovCli,
        role: 'selects',
        dotSegments: 'resolved',
        trailingSlash: 'dropped',
        effect: including('Uploads coverage reports from', 'uploaded to Codecov', 'uploaded'),
      }),
      split: splitInput(/[\n,]/),
    },
  },
  example: {
    'coverage/action.yml':
      "runs:\n  steps:\n    - uses: codecov/codecov-action@v5\n      with: { files: 'src/*.xml,a' }\n",
  },
  manual: {
    checkedAgainst: 'the source of Codecov’s CLI only',
    differences:
      'The reports that the CLI finds by itself are not counted, and the folders that it skips are. Versions before 4 are not read.',
  },
});
