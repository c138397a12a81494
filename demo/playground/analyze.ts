/** Everything that the playground says about a table and a URL or target. */
import {
  checkTable,
  type Diff,
  diffTables,
  type Explanation,
  explainUrl,
  type Finding,
} from 'mca-router/check';
import {
  createTable,
  type Match,
  type Rules,
  type Table,
  type TableOptions,
} from 'mca-router/core';
import { fromZendIni } from 'mca-router/zend';

export interface Preset {
  name: string;
  table: string;
  input: string;
}

export interface Analysis {
  /** Why the table cannot be read, or the link cannot be built. */
  problem?: string;
  /** The URL that was built, if the input is a target. */
  link?: string;
  explanation?: Explanation;
  /** The page's URL in each language, or nothing where it has none. */
  languages?: [locale: string, url: string | undefined][];
  findings?: Finding[];
  warnings?: string[];
}

const MAX_TABLE_LENGTH = 200_000;

export async function analyze(text: string, input: string): Promise<Analysis> {
  const analysis: Analysis = {};
  try {
    const { rules, options, warnings } = readTable(text.trim());
    Object.assign(analysis, { warnings, findings: await checkTable(rules, options) });
    const table = createTable(rules, options);

    const [, method, rest = ''] = /^(?:([A-Z]{3,}) +)?(.*)/.exec(input.trim())!;
    if (!rest) return analysis;
    if (!/^(\/|https?:)/.test(rest)) {
      const [target, ...fields] = rest.split(/\s+/);
      analysis.link = table.stringify(target!, readParams(fields), { method });
    }
    analysis.explanation = await explainUrl(rules, analysis.link ?? rest, { ...options, method });
    const { match } = analysis.explanation;
    if (match && options?.locales)
      analysis.languages = translate(table, options.locales, match, method);
  } catch (error) {
    analysis.problem = (error as Error).message;
  }
  return analysis;
}

/** Gives nothing while either table cannot be read. */
export async function compare(before: string, after: string): Promise<Diff | undefined> {
  try {
    const [old, next] = [before, after].map((text) => {
      const { rules, options } = readTable(text.trim());
      return { ...options, rules };
    });
    return await diffTables(old!, next!);
  } catch {
    return undefined;
  }
}

function translate(
  table: Table,
  locales: NonNullable<TableOptions['locales']>,
  { mca, params }: Match,
  method: string | undefined,
): Analysis['languages'] {
  if (!params.locale) return undefined;
  return ('list' in locales ? locales.list : locales).map((locale) => {
    try {
      return [locale, table.stringify(mca, { ...params, locale }, { method })];
    } catch {
      return [locale, undefined];
    }
  });
}

function readTable(text: string): { rules: Rules; options?: TableOptions; warnings?: string[] } {
  if (text.length > MAX_TABLE_LENGTH)
    throw new Error(
      `This table is over ${MAX_TABLE_LENGTH} characters; use the mca-router command.`,
    );
  // An INI file can start with `[` too, but then a section's name follows.
  if (!/^(\{|\[\s*[{\]]|$)/.test(text)) {
    const { rules, warnings } = fromZendIni(text);
    return {
      rules,
      warnings: warnings.map(({ message }) => message),
    };
  }
  const json = JSON.parse(text || '{}');
  return json.rules ? { rules: json.rules, options: json } : { rules: json };
}

/** `id=1 tag=a tag=b`. A repeated key is a list. */
function readParams(fields: string[]): Record<string, string[] | string> {
  const query = new URLSearchParams(fields.join('&'));
  return Object.fromEntries(
    [...query].map(([key, value]) => [
      key,
      query.getAll(key).length > 1 ? query.getAll(key) : value,
    ]),
  );
}
