import { readToml } from '#server/readers/toml.js';
import type { Host } from '#server/selection/pattern-list.js';
import { parentOf } from '#shared/text/paths.js';
import { excludeFormat, readPackage } from './package.js';
import { membersFormat, readWorkspace } from './workspace.js';

export const host: Host = {
  formats: { cargo: excludeFormat, 'cargo-members': membersFormat },

  read(file, view) {
    const readings = [readPackage, readWorkspace].map((read) => read(readToml(file), parentOf(file.path), view));
    return { lists: readings.flatMap(({ lists }) => lists), findings: readings.flatMap(({ findings }) => findings) };
  },
};
