import { hasOption, withOptions } from '#shared/dialects/configure.js';
import type { Dialect } from '#shared/syntax/dialect.js';
import type { Work } from '#shared/text/work.js';

/** The options that are on at some line, from the `shopt`, `set` and `setopt` commands above it. */
export class ScriptOptions {
  private on = new Set<string>();
  /** The options outside each subshell that is open. */
  private readonly outer: { on: Set<string>; current: Dialect | undefined }[] = [];
  private current: Dialect | undefined;

  constructor(
    private readonly shell: Dialect,
    initial: readonly string[],
  ) {
    for (const name of initial) this.set(name, true);
  }

  get dialect(): Dialect {
    return (this.current ??= withOptions(this.shell, this.on));
  }

  /** An option that a subshell sets ends with it. */
  cross(enters: boolean): void {
    const { on, current } = this;
    if (enters) this.outer.push({ on: new Set(on), current });
    else ({ on: this.on, current: this.current } = this.outer.pop()!);
  }

  /** Follows one command, given as its plain words. */
  *follow(command: readonly string[]): Work {
    for (const [option, on] of this.switchesOf(command)) {
      this.set(option, on);
      yield;
    }
  }

  private *switchesOf([name, ...words]: readonly string[]): Generator<
    [option: string, on: boolean]
  > {
    const flags = words.filter((word) => word.startsWith('-')).join('');
    const sets = flags.includes('s');
    if (name === 'shopt' && /[su]/.test(flags)) for (const word of words) yield [word, sets];
    else if (name === 'setopt' || name === 'unsetopt')
      for (const word of words) yield [word, name === 'setopt'];
    else if (this.shell.expansion?.caret && (name === 'set' || name === 'unset'))
      for (const word of words) yield [word, name === 'set'];
    else if (name === 'set') {
      for (let at = 0; /^[-+][a-zA-Z]+$/.test(words[at] ?? ''); at++) {
        const word = words[at]!;
        if (word.includes('f') && !this.shell.numberRanges) yield ['noglob', word.startsWith('-')];
        if (word.endsWith('o')) yield [words[++at] ?? '', word.startsWith('-')];
      }
    }
  }

  /** zsh and yash take `no` before any option for its opposite. */
  private set(written: string, on: boolean): void {
    const name = written.toLowerCase().replace(/[_-]/g, '');
    const opposite = [`no${name}`, name.replace(/^no/, '')].find((other) =>
      hasOption(this.shell, other),
    );
    const [option, value] = hasOption(this.shell, name) ? [name, on] : [opposite, !on];
    if (option === undefined) return;
    if (value) this.on.add(option);
    else this.on.delete(option);
    this.current = undefined;
  }
}
