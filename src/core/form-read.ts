/** From a URL to the values of a pattern. */
import { type Address, joinSegments, showSlashes } from './address.js';
import { PATH, TEXT } from './codec.js';
import type { Params } from './definitions.js';
import type { Form } from './form.js';
import { matchTokens, type Reader } from './matcher.js';
import { PAIRS, type Placeholder } from './pattern.js';
import type { Piece } from './variants.js';

export function readForm(form: Form, address: Address): Params | undefined {
  const values =
    form.segments && !form.host
      ? readSegments(form, form.segments, address)
      : readTokens(form, address);
  if (!values) return undefined;
  if (form.query.length > 0) readQuery(form, address.search, values);
  if (form.defaults.size > 0) {
    for (const [name, value] of form.defaults)
      if (!Object.hasOwn(values, name)) values[name] = value;
  }
  return values;
}

/** Most patterns need no search: each segment is one literal or one value. */
function readSegments(
  form: Form,
  pieces: Piece[],
  { segments, keys }: Address,
): Params | undefined {
  if (pieces.length !== segments.length) return undefined;
  const values: Params = {};
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i]!;
    if (piece.kind === 'literal') {
      if (piece.key !== keys[i]) return undefined;
    } else {
      const value = form.codecs.get(piece.name)!.read(segments[i]!);
      if (value === undefined) return undefined;
      values[piece.name] = value;
    }
  }
  return values;
}

function readTokens(form: Form, address: Address): Params | undefined {
  const readerOf = ({ name }: Placeholder): Reader => {
    const codec = form.codecs.get(name);
    if (codec) return { step: codec.step, read: (text) => codec.read(showSlashes(text)) };
    return { step: (name === PAIRS ? PATH : TEXT).step, read: (text) => unpack(form, text) };
  };
  const labels = address.host.split('.').filter(Boolean);
  const inHost = form.host ? matchTokens(form.host, joinSegments(labels), readerOf) : [];
  const inPath = inHost && matchTokens(form.path, joinSegments(address.segments), readerOf);
  if (!inPath) return undefined;
  // `fromEntries` defines properties, so a packed key `__proto__` is a key like any other.
  return Object.fromEntries(
    [...inHost, ...inPath].flatMap((entry) =>
      form.codecs.has(entry[0]) ? [entry] : (entry[1] as [string, unknown][]),
    ),
  );
}

function unpack(form: Form, text: string): [string, unknown][] | undefined {
  const packed = form.packing!.unpack(text);
  if (!packed || packed.some(([key]) => setsKey(form, key))) return undefined;
  const lists = new Map(packed.map(([key]) => [key, [] as string[]]));
  for (const [key, texts] of packed) lists.get(key)!.push(...texts);
  return [...lists].map(([key, texts]) => [key, texts.length > 1 ? texts : texts[0]]);
}

/** Whether the rule has its own source for a key, which packed params may then not override. */
export function setsKey({ codecs, defaults, target }: Form, key: string): boolean {
  return codecs.has(key) || defaults.has(key) || target.uses.includes(key);
}

function readQuery(form: Form, search: string, values: Params): void {
  const query = new URLSearchParams(search);
  for (const { name } of form.query) {
    const value = form.codecs.get(name)!.read(query.get(name) ?? '');
    if (value !== undefined) values[name] = value;
  }
}
