import { readJson } from '#server/readers/json.js';
import { fieldsOf, get, type Field } from '#server/readers/value.js';
import { findingsOf } from '#server/rules/rule.js';
import type { Host } from '#server/selection/pattern-list.js';
import { parentOf } from '#shared/text/paths.js';
import { dialectNames } from '../catalog.js';
import { associationList } from './associations.js';
import { excludeList, filesExclude, searchExclude, watcherExclude } from './excludes.js';
import { invalidCustomSetting } from './invalid-custom-setting.js';
import { relativeAssociation } from './relative-association.js';
import { Scope } from './scope.js';

export const host: Host = {
  formats: { vscode: filesExclude.format },

  read(file, view) {
    const document = readJson(file);
    const isWorkspace = file.path.endsWith('.code-workspace');
    const settings = isWorkspace ? get(document, 'settings') : document;
    const scope = isWorkspace ? Scope.ofWorkspaceFile(file.path, document) : new Scope([parentOf(parentOf(file.path))]);
    // VS Code takes a dotted name and nested objects alike.
    const fieldsIn = (name: string): readonly Field[] => fieldsOf(get(settings, name) ?? get(settings, ...name.split('.')));
    const excludes = [filesExclude, searchExclude, watcherExclude].map((setting) => excludeList(setting, fieldsIn, scope, view));
    const associations = associationList(fieldsIn('files.associations'), scope);
    const custom = fieldsOf(settings).filter(({ key }) => key.text === 'globsight.custom');
    return {
      lists: [...excludes, associations].filter(({ entries }) => entries.length > 0),
      findings: [
        ...associations.entries.flatMap((entry) => findingsOf([relativeAssociation], entry)),
        ...custom.flatMap((field) => findingsOf([invalidCustomSetting], { field, dialects: dialectNames })),
      ],
    };
  },
};
