import { configRows } from './config/rows.js';
import { gitRows } from './git/rows.js';
import type { HostRow } from './host.js';
import { javascriptRows } from './javascript/rows.js';
import { lineFileRows } from './line-files/rows.js';
import { packagingRows } from './packaging/rows.js';
import { shellRows } from './shell/rows.js';

export const rows: readonly HostRow[] = [...shellRows, ...gitRows, ...packagingRows, ...lineFileRows, ...javascriptRows, ...configRows];
