/** From a URL to the values of a pattern. */
import { type Address, joinSegments, showSlashes } from './address.js';
import { PATH, TEXT } from './codec.js';
import type { Params } from './definitions.js';
import { setParam } from './encoding.js';
import type { Form } from './form.js';
import { matchTokens, type Reader } from './matcher.js';
import { PAIRS, type Placeholder } from './pattern.js';
import type { Piece } from './variants.js';

type Read = (address: Address) => Params | undefined;

export function createReader(form: Form): Read {
  const { segments, host, query, defaults } = form;
  const readPath = segments && !host ? segmentReader(form, segments) : tokenReader(form);
  if (query.length === 0 && defaults.size === 0) return readPath;
  return (address) => {
    const values = readPath(address);
    if (!values) return undefined;
    if (query.length > 0) readQuery(form, address.search, values);
    for (const [name, value] of defaults) {
      if (!Object.hasOwn(values, name)) setParam(values, name, value);
    }
    return values;
  };
}

/** Most patterns need no search: each segment is one literal or one value. */
function segmentReader({ codecs }: Form, pieces: Piece[]): Read {
  const steps = pieces.map((piece) =>
    piece.kind === 'literal'
      ? { key: piece.key, read: undefined }
      : { key: piece.name, read: codecs.get(piece.name)!.read },
  );
  return ({ segments, keys }) => {
    if (steps.length !== segments.length) return undefined;
    const values: Params = {};
    for (let i = 0; i < steps.length; i++) {
      const { key, read } = steps[i]!;
      if (read) {
        const value = read(segments[i]!);
        if (value === undefined) return undefined;
        values[key] = value;
      } else if (key !== keys[i]) return undefined;
    }
    return values;
  };
}

function tokenReader(form: Form): Read {
  const readerOf = ({ name }: Placeholder): Reader => {
    const codec = form.codecs.get(name);
    if (codec) return { step: codec.step, read: (text) => codec.read(showSlashes(text)) };
    return { step: (name === PAIRS ? PATH : TEXT).step, read: (text) => unpack(form, text) };
  };
  return ({ host, segments }) => {
    const inHost = form.host
      ? matchTokens(form.host, joinSegments(host.split('.').filter(Boolean)), readerOf)
      : [];
    const inPath = inHost && matchTokens(form.path, joinSegments(segments), readerOf);
    if (!inPath) return undefined;
    const values: Params = {};
    for (const [name, value] of [...inHost, ...inPath]) {
      if (form.codecs.has(name)) values[name] = value;
      else for (const entry of value as [string, unknown][]) setParam(values, ...entry);
    }
    return values;
  };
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
