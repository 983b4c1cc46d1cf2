import { doubt, type Remark } from '../../market/remarks.ts';
import { demand, InputError } from '../../math/errors.ts';

function utf16WithoutMark(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const head = bytes.subarray(0, 2000);
  head.forEach((byte, i) => (zeros[i % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > head.length / 5 && zeros[0] < zeros[1] / 4) return 'utf-16le';
  return zeros[0] > head.length / 5 && zeros[1] < zeros[0] / 4 ? 'utf-16be' : undefined;
}

function unicodeEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  if (bytes[0] === 0xef && bytes[1] === 0xbb) return 'utf-8';
  return utf16WithoutMark(bytes);
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding);
  } catch {
    throw new InputError(
      `"${encoding}" is not a known encoding. Try utf-8, windows-1250, windows-1251, windows-1252 or shift_jis.`,
    );
  }
  // As a stream, because some versions of Node otherwise read windows-1252 as Latin-1 and lose its dashes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

function textOf(bytes: Uint8Array, chosen?: string): { text: string; remarks: Remark[] } {
  const encoding = unicodeEncoding(bytes) ?? chosen;
  if (encoding) return { text: decodeAs(encoding, bytes), remarks: [] };
  try {
    return { text: new TextDecoder('utf-8', { fatal: true }).decode(bytes), remarks: [] };
  } catch {
    return {
      text: decodeAs('windows-1252', bytes),
      remarks: [
        doubt(
          'guessed-encoding',
          'The text is not Unicode, and is read as Windows-1252. If names look wrong, choose another encoding.',
        ),
      ],
    };
  }
}

export function decodeText(name: string, bytes: Uint8Array, encoding?: string): { text: string; remarks: Remark[] } {
  const decoded = textOf(bytes, encoding);
  const head = decoded.text.slice(0, 2000);
  demand(
    !head.includes('\0') && !head.startsWith('%PDF'),
    `${name} is neither text nor a workbook. Save it as CSV or xlsx.`,
  );
  return decoded;
}
