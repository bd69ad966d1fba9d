import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { parseLog } from '../src/lib/parse-log.js';

assert.deepEqual(parseLog(readFileSync('logs/sample.log', 'utf8')), ['/trails']);
