/**
 * The one second way to write a link. It halves the time of the commonest: a `GET` link in which
 * every param has a place in the path.
 */
import type { Params } from '../definitions.js';
import type { Site } from '../match/site.js';
import { readsBack } from '../pattern/types.js';
import { answers, defaultOf } from '../rules/rule.js';
import { fold, MAX_PATH_LENGTH } from '../url/address.js';
import { isDropped } from '../url/escape.js';
import { escapeFor } from './template.js';
import { templatesOf } from './write.js';
import type { Template, Writer } from './writer.js';

/** The template that the best writer would choose for nearly all values, if that one is sure. */
export function findShortcut(site: Site, writer: Writer): Template | undefined {
  const { rule, names, target } = writer;
  const isSimple =
    !site.hasPredicate &&
    site.exists?.(target.mca) !== false &&
    !rule.isCustom &&
    answers(rule, 'GET');
  if (!isSimple || rule.fixed.length + writer.packed.length > 0) return undefined;
  const template = templatesOf(site, writer).find(
    ({ missing, omitted }) => missing.length + omitted.length === 0,
  );
  if (!template?.isSure || template.gaps.length < names.length) return undefined;
  // A value that is the default may be left out, by an earlier template.
  const defaults = template.gaps.flatMap(
    ({ token }) => token.type.write(defaultOf(rule, token.name)) ?? [],
  );
  const taken = new Set([...(template.taken ?? []), ...defaults.map(fold)]);
  return { ...template, taken: taken.size > 0 ? taken : undefined };
}

export function takeShortcut(
  { head, gaps, taken }: Template,
  params: Readonly<Params>,
): string | undefined {
  let url = head;
  for (const { token, tail } of gaps) {
    const value = params[token.name];
    const plain = token.type.plain?.(value);
    const text = plain ?? token.type.write(value);
    if (!text || taken?.has(fold(text))) return undefined;
    if (!plain && (isDropped(text) || !readsBack(token.type, text))) return undefined;
    url += (plain ?? escapeFor(token, text)) + tail;
  }
  return url.length > MAX_PATH_LENGTH ? undefined : url;
}
