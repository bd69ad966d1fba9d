// Writes the generated parts of the manual: npm run docs
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatReference } from './format-reference.js';
import { ruleReference } from './rule-reference.js';
import { projectRoot } from './run.js';

writeFileSync(join(projectRoot, 'docs/rules.md'), ruleReference());
writeFileSync(join(projectRoot, 'docs/formats.md'), formatReference());
