import { gitRows } from './git/rows.js';
import type { HostRow } from './host.js';
import { shellRows } from './shell/rows.js';

export const rows: readonly HostRow[] = [...shellRows, ...gitRows];
