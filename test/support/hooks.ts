import { noteRunning } from './platform.js';
import { removeTrees } from './tree.js';

// The machine's own git configuration must not change an answer.
Object.assign(process.env, {
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_CONFIG_GLOBAL: '/dev/null',
  XDG_CONFIG_HOME: '/nonexistent',
});
for (const name of ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_CONFIG_COUNT'])
  delete process.env[name];

export const mochaHooks = {
  beforeEach() {
    noteRunning(this.currentTest);
  },
  afterAll() {
    // A serial run removes the trees of all files at once, which takes long on a slow disk.
    this.timeout(0);
    removeTrees();
  },
};
