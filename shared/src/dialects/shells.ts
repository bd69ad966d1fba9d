import type { Dialect } from '../syntax/dialect.js';
import { bash } from './bash.js';
import { posix } from './posix.js';
import { sh } from './sh.js';
import { tcsh } from './tcsh.js';
import { yash } from './yash.js';
import { zsh } from './zsh.js';

export const shells: readonly Dialect[] = [posix, sh, bash, yash, zsh, tcsh];
