/**
 * Reads one of our patterns as its author may have meant it. People paste from any router, and then
 * mend only the part that was refused, so one pattern can mix our syntax with several others.
 */
import { RouteError } from '../core/error.js';
import { parsePattern } from '../core/pattern/syntax.js';
import { listMethods, METHODS } from './methods.js';
import { isPlain, modified, splitAtLast } from './params.js';
import { CLOSE, OPEN, optional, type Piece, refuse, REST, scan, type Step } from './pieces.js';
import { GROUP, paramOf } from './syntaxes/express.js';
import * as openApi from './syntaxes/openapi.js';
import * as symfony from './syntaxes/symfony.js';
import * as tanStack from './syntaxes/tanstack.js';
import * as yii from './syntaxes/yii.js';
import { type Converted, FOREIGN_MARK, write } from './write.js';

export interface Foreign {
  /** The first part of the pattern that is in another router's syntax. */
  sign: string;
  /** What the table makes of that part. */
  readAs: string;
  /** What was meant, in our syntax, or why it cannot be carried over. */
  meant: Converted | RouteError;
}

const PLACEHOLDER = String.raw`\[(?:[^:/?\\[\]{}]+:)?[\w-]+(?:\.{3})?\]`;

/** What can only be ours: escapes, placeholders, a query, `{-page}`, and pairs that say so. */
const OURS = new RegExp(
  [
    String.raw`\\[^]`,
    PLACEHOLDER,
    String.raw`\?${PLACEHOLDER}(?:&${PLACEHOLDER})*$`,
    String.raw`\{(?:paramstr|[^\w[\]{}\\:?$*<(#%]+\w+[^\w[\]{}\\?]*|\w+[^\w[\]{}\\?*+]+)\}`,
    String.raw`(?<=^|/)\*/(?=$|\?)`,
  ].join('|'),
  'y',
);

const COLON_PLACEHOLDER = /(?<=^|\/):(\w+)(?=$|[/{}]|\?\[)/y;
const PAIRS = /(?<=^|\/)\*(?=$|\?\[)/y;
const BRACKETS = /(?<=^|\/)\[(\[([\w-]+)\])\](?=$|[/?])/y;

/** The converters of Django and Flask, whose `<int:id>` would pass for Yii's `<name:expression>`. */
const PYTHON_TYPES = { int: 'digits', float: 'number', uuid: 'uuid', path: 'path' };

/** The start of an optional part in Rails: `(.:format)`, `(/*path)` or `(/edit)`. */
const RAILS_GROUP = String.raw`\((?=[\w/.-]*(?::|/\*)[a-z_]|/\w)`;

const TEXT = 'plain text';
const OPTIONAL = 'an optional part';

/** Each step, with what the table makes of its text. The first ones come before `OURS`. */
const EARLY_SIGNS: [Step, string][] = [
  [openApi.CATCH_ALL, OPTIONAL],
  [[BRACKETS, ([, , name]) => ({ name, isOptional: true })], 'a placeholder in literal brackets'],
];

const SIGNS: [Step, string][] = [
  [
    [/(?<=^|\/):(\w+(?:-\w+)+)(\?)?(?=$|\/)/y, ([, name, mark]) => ({ name, isOptional: !!mark })],
    TEXT,
  ],
  [
    [/\{\/\*(\w+)\}/y, ([, name]) => optional('/', { name, type: 'path' })],
    'one optional segment that starts with *',
  ],
  [
    [
      new RegExp(
        String.raw`(\.?):([a-z_]\w*|"[\w-]+")(?:(?!${RAILS_GROUP})${GROUP})?([*+]|\?(?!\[))?`,
        'iy',
      ),
      ([, dot, name, regex, modifier]) =>
        dot && modifier === '?'
          ? optional(dot, paramOf(name!, regex))
          : [dot!, modified(paramOf(name!, regex), modifier)],
    ],
    TEXT,
  ],
  [tanStack.BRACED, OPTIONAL],
  [openApi.PARAM, OPTIONAL],
  [openApi.QUERY, TEXT],
  [
    [
      new RegExp(String.raw`(?=\{!?[a-zA-Z_]\w*\b[:<?}])` + symfony.PARAM[0].source, 'uy'),
      symfony.PARAM[1],
    ],
    OPTIONAL,
  ],
  [
    [
      /<(int|float|uuid|path|str|string|slug):(\w+)>/y,
      ([, type, name]) => ({ name, type: PYTHON_TYPES[type as keyof typeof PYTHON_TYPES] }),
    ],
    TEXT,
  ],
  [yii.PARAM, TEXT],
  [[/(?<=^|\/)\$([a-z_]\w*|(?=$))/iy, ([, name]) => (name ? { name } : REST)], TEXT],
  [
    [
      /\[(\[)?\.{3}([\w-]+)\]\]?/y,
      ([, twice, name]) => ({ name, type: 'path', isOptional: !!twice }),
    ],
    TEXT,
  ],
  [[PAIRS, () => REST], '/key/value pairs, which it sorts'],
  [[/\*([a-z_]\w*)/iy, ([, name]) => ({ name, type: 'path' })], TEXT],
  [[/\*+|\(\.\*\)/y, () => REST], TEXT],
  [[/\(\.\+\)/y, () => ({ type: 'path' })], TEXT],
  [[/(?<=^|\/)([\w-]+)\?(?=$|\/)/y, ([, word]) => optional(word!)], TEXT],
  [[/(?<=^|\/)\([\w-]+\)(?=\/)|(?<=^|\/)#!?(?=\/)/y, () => []], TEXT],
  [[/(%[\da-f]{2})+/iy, ([escapes]) => escapes], TEXT],
];

/** After a slash too, where a section has put its prefix in front. */
const METHOD_SIGN = new RegExp(`^${METHODS}\\s+|(?<=/)${METHODS}\\s+(?=/)`, 'y');

/** `hasPairs` says that a final `/*` is known to mean what it means here. */
export function findForeign(pattern: string, hasPairs: boolean): Foreign | undefined {
  const hasHost = pattern.startsWith('//');
  let first: Omit<Foreign, 'meant'> | undefined;
  let methods: string[] = [];
  let depth = 0;

  const noting = ([[syntax, read], readAs]: [Step, string]): Step => [
    syntax,
    (found) => {
      first ??= { sign: found[0].trim(), readAs };
      return read(found);
    },
  ];
  const own = ([source]: RegExpExecArray): Piece => ({ source });
  const steps: Step[] = [
    ...EARLY_SIGNS.map(noting),
    [OURS, own],
    [COLON_PLACEHOLDER, (found) => (found[1] === 'paramstr' ? own(found) : { name: found[1] })],
    ...(hasPairs ? [[PAIRS, own] satisfies Step] : []),
    noting([[METHOD_SIGN, ([list]) => ((methods = listMethods(list)), [])], TEXT]),
    ...SIGNS.map(noting),
    noting([[new RegExp(RAILS_GROUP, 'iy'), () => (depth++, OPEN)], TEXT]),
    [/\)/y, () => (depth > 0 ? (depth--, CLOSE) : ')')],
    [/\{/y, () => OPEN],
    [/\}/y, () => CLOSE],
  ];

  try {
    const pieces = splitAtLast(scan(pattern, steps), isPlain);
    if (!first) return undefined;
    const meant = write({ pieces, hasHost, methods });
    parsePattern(meant.path, () => false, refuse);
    return { ...first, meant };
  } catch (error) {
    if (!(error instanceof RouteError)) throw error;
    return { ...first!, meant: error };
  }
}

/** The same pattern to the table, spelled so that nothing in it looks foreign. */
export function keepMeaning(pattern: string): string {
  const steps: Step[] = [
    [BRACKETS, ([, placeholder]) => `\\[${placeholder}\\]`],
    [PAIRS, () => '*/'],
    [
      /\{(?!paramstr\})([^\w[\]{}\\:?]*)(\w+)([^\w[\]{}\\?]*)\}/y,
      ([, before, name, after]) => `{${escapeMarks(before!)}[${name}]${escapeMarks(after!)}}`,
    ],
    [OURS, ([source]) => source],
    [COLON_PLACEHOLDER, ([source]) => source],
    [/\{(?=[\w!])/y, () => '{\\'],
    [new RegExp(FOREIGN_MARK, 'iy'), ([mark]) => '\\' + mark],
  ];
  return scan(pattern, steps).join('');
}

function escapeMarks(text: string): string {
  return text.replace(FOREIGN_MARK, '\\$&');
}
