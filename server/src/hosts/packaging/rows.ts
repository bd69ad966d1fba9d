import type { HostRow } from '../host.js';

export const packagingRows: readonly HostRow[] = [];
