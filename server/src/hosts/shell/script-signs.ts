// What the text of a word or a command tells about it, before it is taken apart.

export const WILDCARD = /[*?]|\[.+\]|[@+!]\(/;
/** A command without any of these has no pattern and sets no option. */
export const MAY_MATTER = /[*?[]|(?<!\$)[{(]|<\d*-|find\b|^(?:un)?set|^shopt/;
export const BRACES = /\{[^{}]*(?:,|\.\.).*\}/;
/** Their arguments name variables, so brackets are subscripts, or they are arithmetic. */
export const TAKE_VARIABLES = /^(?:\[|test|let|unset|read|local|declare|typeset|export|readonly|mapfile|readarray|getopts|noglob)$/;
/** Their arguments are files. To other commands, brackets often go as they are: `pip install .[dev]`, `curl a?ids[]=1`. */
export const TAKE_FILES =
  /^(?:ls|rm|cp|mv|ln|cat|cd|chmod|chown|chgrp|touch|tar|zip|gzip|wc|head|tail|du|stat|file|install|rmdir|source|\.)$/;
/** The shell does expand their arguments, but the author most likely wrote them for the command, or as prose. */
export const TAKE_OWN_SYNTAX = /^(?:echo|printf|tr|[ef]?grep|sed|awk|expr|eval)$/;
export const GOES_TO_OWN_FOLDER = /\bcd\s[^\n;&]*(?:dirname[^\n;&]*(?:\$\{?0|BASH_SOURCE)|\$\{0%\/)(?![^\n;&]*\.\.)/;
export const LEAVES = /(?<![\w#-])(?:cd|pushd)[ \t](?![^\n;&]*(?:dirname[^\n;&]*(?:\$\{?0|BASH_SOURCE)|\$\{0%\/))/;
