import { configRows } from '../hosts/config/rows.js';
import { gitRows } from '../hosts/git/rows.js';
import { javascriptRows } from '../hosts/javascript/rows.js';
import { lineFileRows } from '../hosts/line-files/rows.js';
import { packagingRows } from '../hosts/packaging/rows.js';
import { shellRows } from '../hosts/shell/rows.js';
import type { HostRow } from '../selection/pattern-list.js';

export const rows: readonly HostRow[] = [...shellRows, ...gitRows, ...packagingRows, ...lineFileRows, ...javascriptRows, ...configRows];
