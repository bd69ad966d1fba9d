import { compile, explain, match, parse } from 'globsight';

const ignored = await compile(['*.log', '!keep.log'], { dialect: 'gitignore' });
console.log(ignored.match('logs/a.log')); // { matched: true, decidedBy: 0 }
console.log(ignored.match('keep.log')); // { matched: false, decidedBy: 1 }

console.log(await match('ui/node_modules/a.js', 'node_modules', { dialect: 'dockerignore' })); // false
console.log(await match('src/a/b.c', '**/*.c', { dialect: 'bash', options: ['globstar'] })); // true

console.log((await explain('*.[ch]')).meaning); // Matches files and folders ending in `.c` or `.h`, directly in the base folder.
console.log((await parse('a[]')).findings[0].code); // empty-brackets
