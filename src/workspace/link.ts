import { gunzipSync, gzipSync, strFromU8, strToU8 } from 'fflate';
import { InputError } from '../math/errors.ts';
import { storedToJson } from './stamp.ts';

/** Mail and chat programs cut longer links. */
const MAX_CHARACTERS = 16_000;
const MAX_JSON_BYTES = 2_000_000;

/** What is stored, compressed, as text that is safe in a link's fragment. Undefined where it is too large. */
export function packLink(stored: unknown): string | undefined {
  const json = strToU8(storedToJson(stored));
  if (json.length > MAX_JSON_BYTES) return undefined;
  const text = btoa(strFromU8(gzipSync(json, { level: 9, mtime: 0 }), true))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
  return text.length <= MAX_CHARACTERS ? text : undefined;
}

/** Checked against the checksum in its last eight bytes, since a changed digit would otherwise pass for a quote. */
function unpack(text: string): string | undefined {
  const packed = strToU8(atob(text.replaceAll('-', '+').replaceAll('_', '/')), true);
  const size = new DataView(packed.buffer).getUint32(packed.length - 4, true);
  if (size > MAX_JSON_BYTES) return undefined;
  const json = gunzipSync(packed);
  const trailer = (bytes: Uint8Array) => bytes.subarray(-8).join();
  return trailer(gzipSync(json, { level: 0, mtime: 0 })) === trailer(packed) ? strFromU8(json) : undefined;
}

/**
 * What may be the link in text that has been through mail or chat: up to the first stray mark, or else with wrapped
 * lines joined. A link never ends in - or _, since its last byte is the zero at the top of its size.
 */
function readingsOf(text: string): string[] {
  const plain = text.replace(/%([0-7][\da-f])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return [plain, plain.replace(/\s/g, '')].map(
    (reading) => /^[\w-]*[a-z\d]/i.exec(reading.slice(0, MAX_CHARACTERS))?.[0] ?? '',
  );
}

export function unpackLink(text: string): unknown {
  for (const reading of readingsOf(text)) {
    try {
      const json = unpack(reading);
      if (json !== undefined) return JSON.parse(json);
    } catch {
      // The next reading may be the right one.
    }
  }
  throw new InputError('The link is damaged or cut short. Ask for it again, or for a workspace file.');
}
