import assert from 'node:assert/strict';
import { applyEdits } from '#shared/text/span.js';
import { rewritesOf } from '#server/edits/rewrites.js';
import { analyse, countsIn, hoverOn } from '#test/support/engine.js';
import { checkFindings, checkFix } from '#test/support/fixture.js';
import { emptyFiles, makeTree } from '#test/support/tree.js';

/** Each pattern as it is written, with its dialect. */
async function patternsIn(name: string, text: string) {
  const analysis = await analyse(makeTree({ [name]: text }), name);
  const entries = analysis
    .entries()
    .map(({ entry }) => entry)
    .sort((a, b) => a.span.start - b.span.start);
  return entries.map(
    ({ span, pattern }) => `${pattern.dialect.name} ${text.slice(span.start, span.end)}`,
  );
}

describe('patterns in shell scripts', () => {
  it('are unquoted words, case arms, [[ ]] tests and find’s arguments', async () => {
    const script = `#!/usr/bin/env bash
for f in src/*.c "my dir"/?.h; do x=$(ls [ab].o); done
list=(*.a [3]=b)
case $1 in start|-*) ;; esac
[[ $f == *.@(c|h) && $g =~ a.* ]]
find . -iname '*.md' -o -path "./doc/*"
`;
    assert.deepEqual(await patternsIn('run.sh', script), [
      'bash src/*.c',
      'bash "my dir"/?.h',
      'bash [ab].o',
      'bash *.a',
      'bash -*',
      'bash *.@(c|h)',
      'find *.md',
      'find ./doc/*',
    ]);
  });

  it('are never quoted text, tests, subscripts, arithmetic, comments or here-documents', async () => {
    const script = `#!/bin/bash
echo "*.c" '[a]' \\* $? $* \${x[*]} \${y%.c} $((2*3)) # *.h
[ -f a ] && [ "$x" = b* ]
a[1]=*; unset a[1]; let n=n*2; (( n *= a[2] )); printf -v a[0] x
cat <<END
*.txt $(ls *)
END
echo [ done
`;
    assert.deepEqual(await patternsIn('run.sh', script), []);
  });

  it('follow the shebang, or else the extension', async () => {
    const dialects = async (name: string, first: string) =>
      (await patternsIn(name, `${first}\nls *.c\n`)).map((found) => found.split(' ')[0]).join();
    assert.deepEqual(
      await Promise.all([
        dialects('a.sh', '#!/bin/zsh -f'),
        dialects('a.sh', ''),
        dialects('a.sh', 'source x'),
        dialects('a.csh', ''),
        dialects('.zshrc', ''),
        dialects('a.sh', '#!/bin/ksh'),
      ]),
      ['zsh', 'sh', 'bash', 'tcsh', 'zsh', ''],
    );
  });

  it('follow the options that are set above them', async () => {
    const files = emptyFiles(['a.c', '.b.c', 'd/e/f.c']);
    const bash = makeTree({
      ...files,
      'a.sh':
        '#!/bin/bash\nls *.c\nshopt -s dotglob globstar\nls **/*.c\nshopt -u dotglob\nls **/?.c\nset -ef\nls a*\n',
    });
    assert.deepEqual(await countsIn(bash, 'a.sh'), {
      '*.c': '1 file',
      '**/*.c': '3 files',
      '**/?.c': '2 files',
    });
    const zsh = makeTree({
      ...files,
      'a.zsh': 'setopt GLOB_DOTS\nls *.c\nsetopt noglobdots\nls (a|.b).c ?*.c\n',
    });
    assert.deepEqual(await countsIn(zsh, 'a.zsh'), {
      '*.c': '2 files',
      '(a|.b).c': '2 files',
      '?*.c': '1 file',
    });
  });

  it('are found in csh too', async () => {
    const script =
      '#!/bin/csh\nforeach f (*.c)\n  if ($f =~ a* && $x[1] * 2 > 1) rm -f $?y "*" b?\nend\n@ n = 2 * 3\ncat << EOF\n*\nEOF\nswitch ($1)\ncase -[hv]:\nendsw\nset a[2] = x # *\n';
    assert.deepEqual(await patternsIn('a.csh', script), [
      'tcsh *.c',
      'tcsh a*',
      'tcsh b?',
      'tcsh -[hv]',
    ]);
  });

  it('count what find would find', async () => {
    const root = makeTree({
      'a.sh': "find . -name '*.md'\nfind doc -path 'doc/*/b*'\n",
      ...emptyFiles(['.a.md', 'doc/x/y/b.md']),
    });
    assert.deepEqual(await countsIn(root, 'a.sh'), { '*.md': '2 files', 'doc/*/b*': '1 file' });
  });

  it('name the folder that is assumed, and are not evaluated with a variable', async () => {
    const root = makeTree({
      'bin/a.sh': 'ls *.c "$dir"/*.h\n',
      'bin/b.sh': 'cd "$(dirname "$0")"\nls *.sh\n',
    });
    assert.match((await hoverOn(root, 'bin/a.sh', '*.c'))!, /assumed to run in the top folder/);
    assert.match(
      (await hoverOn(root, 'bin/a.sh', '*.h'))!,
      /^Not evaluated\. The pattern contains a variable/,
    );
    assert.match(
      (await hoverOn(root, 'bin/b.sh', '*.sh'))!,
      /2 files[^]*assumed to run in `bin\/`/,
    );
  });
});

describe('findings in shell scripts', () => {
  it('switches globstar on', () =>
    checkFix(
      'run.sh',
      `
      #!/bin/bash
      ls "$root"/**/*.c *.none
    #            ^^ option-off warning
    `,
      `
      #!/bin/bash
      shopt -s globstar
      ls "$root"/**/*.c *.none
    `,
    ));

  it('reports extglob that is off, except inside [[ ]]', () =>
    checkFindings(
      'run.sh',
      `
      #!/bin/bash
      rm !(*.c)
    #    ^^ option-off error
      [[ $1 == @(a|b) ]]
    `,
    ));

  it('is quiet about options in a file that is sourced, or that sources another', async () => {
    await checkFindings('lib.sh', 'rm !(*.c) **/x');
    await checkFindings('run.sh', '#!/bin/bash\n. ./lib.sh\nrm !(*.c) **/x');
  });

  it('reports bash syntax under sh', () =>
    checkFix(
      'run.sh',
      `
      #!/bin/sh -e
      rm a.{o,a} "{b,c}" HEAD@{1..2}
    #      ^^^^^ bash-syntax warning
      case $1 in [^0-9]*) ;; {a,b}*) ;; esac
    #             ^ caret-negation warning
    `,
      `
      #!/bin/bash -e
      rm a.{o,a} "{b,c}" HEAD@{1..2}
      case $1 in [^0-9]*) ;; {a,b}*) ;; esac
    `,
    ));

  it('proves a case arm unreachable', () =>
    checkFindings(
      'run.sh',
      `
      #!/bin/bash
      case $1 in
        -*|"") ;;
        --help|-[hv]) ;;
    #   ^^^^^^^^^^^^ unreachable-case warning
        go|-g) ;;
    #      ^^ unreachable-case hint
        [!-]*) ;;
        *) ;;
    #   ^ unreachable-case warning
      esac
      case $1 in $x) ;; a*) ;;& ab) ;; "*") ;; ?) ;; *) ;; esac
    `,
    ));

  it('leaves a command’s own syntax and a script’s payload alone', () =>
    checkFindings('run.sh', '#!/bin/sh\ntr [:lower:] [:upper:]\n$TR [:lower:] x\nexit\nPK\0\0'));

  it('is quiet on brackets that are meant for the command, and on a tilde', () =>
    checkFindings(
      'run.sh',
      '#!/bin/bash\npip install .[dev,type-check]\ncurl a?ids[]=1\naws --query A[*].B[].Id\ncase $a in ~/*) ;; "~/"*) ;; *[*) ;; esac',
    ));

  it('reports what find can never match', () =>
    checkFindings(
      'run.sh',
      `
      find . -name '*.{c,h}' -o -name 'src/*.c'
    #                 ^^^^^ find-never-matches warning
    #                                  ^^^^^^^ find-never-matches
      find . -path 'src/*' -o -path './a/*' -o -path '*/b' -o -path .
    #               ^^^^^ find-never-matches
    `,
    ));

  it('reads nothing after the script hands over to another language', () =>
    checkFindings('run.sh', '#!/bin/sh\nexec tclsh "$0"\nputs {a,b} x[z-a]'));
});

describe('replacing a pattern with its matches', () => {
  it('is not offered after a cd', async () => {
    const analysis = await analyse(makeTree({ 'a.sh': 'cd build\nrm -r *\n' }), 'a.sh');
    const [listed] = analysis.entries();
    assert.deepEqual(await rewritesOf(analysis, listed, await analysis.scan(listed.list).done), []);
  });

  it('writes a class for a-z', async () => {
    const analysis = await analyse(makeTree({ 'a.glob': '[_a-z]x' }), 'a.glob');
    assert.equal(
      applyEdits(
        '[_a-z]x',
        (await rewritesOf(analysis, analysis.entries()[0], undefined))[0].edits,
      ),
      '[_[:lower:]]x',
    );
  });
});
