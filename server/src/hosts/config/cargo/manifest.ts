import { parentOf } from '../../../../../shared/src/paths.js';
import type { Host } from '../../host.js';
import { readToml } from '../../readers/toml.js';
import { excludeFormat, readPackage } from './package.js';
import { membersFormat, readWorkspace } from './workspace.js';

export const host: Host = {
  formats: { cargo: excludeFormat, 'cargo-members': membersFormat },

  read(file, view) {
    const readings = [readPackage, readWorkspace].map((read) => read(readToml(file), parentOf(file.path), view));
    return { lists: readings.flatMap(({ lists }) => lists), findings: readings.flatMap(({ findings }) => findings) };
  },
};
