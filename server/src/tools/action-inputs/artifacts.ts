import { minimatch } from '#server/formats/minimatch.js';
import { configFile } from '#server/framework/source.js';
import { defineTool } from '#server/framework/tool.js';
import { excluding, including } from '#shared/syntax/effect.js';
import { actionsGlobFormat } from '../github-actions/actions-glob.js';
import {
  inputLines,
  searched,
  STEP_FILES,
  stepInputs,
  unlessComputed,
  using,
} from '../github-actions/steps.js';
import { hiddenArtifact, withoutHidden } from './hidden-files.js';
import { severalPatterns } from './several-patterns.js';

export const artifactsTool = defineTool({
  name: 'upload-artifact and download-artifact',
  sources: [configFile(STEP_FILES)],
  rules: [hiddenArtifact, severalPatterns],
  ...stepInputs,
  about: 'any',
  confidence: 'exact',
  lists: {
    path: {
      ...searched,
      when: using('actions/upload-artifact'),
      format: actionsGlobFormat('upload-artifact', {
        effect: including('Uploads', 'uploaded in the artifact', 'uploaded'),
        negatedEffect: excluding('The artifact leaves out', 'not in the artifact', 'left out'),
      }),
      select: withoutHidden,
      about: 'built',
    },
    pattern: {
      when: using('actions/download-artifact', 'actions/upload-artifact/merge'),
      format: minimatch({ tool: 'the action', takes: including('Downloads', 'downloaded') }),
      split: inputLines,
      adjust: (entries) => entries.map(unlessComputed),
      subject: () => ({ kind: 'strings', noun: 'artifact' }),
    },
  },
  followsLinks: true,
  example: {
    '.github/workflows/c.yml':
      'jobs:\n  a:\n    steps:\n      - uses: actions/upload-artifact@v4\n        with:\n          path: |\n            src/**\n            !src/a.ts\n      - uses: actions/download-artifact@v4\n        with: { pattern: a-* }\n',
  },
  manual: {
    checkedAgainst: '@actions/glob 0.7 as the action calls it, 500 lists',
    differences:
      'Counts are of the files that are here, on a Linux runner. Expressions, absolute paths and backslashes are not evaluated. Hidden files are left out unless the step names a version before 3.2, or from 4.0 to 4.3. The `path` of upload-pages-artifact is a folder and no pattern.',
  },
});
