// Text files as editors and Windows save them.

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

// Windows-1252 from 16#80 to 16#9F, where some versions of Node decode it as Latin-1.
const WINDOWS_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const UTF_8_SEQUENCE =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const SEQUENCE_OR_BYTE = new RegExp(`${UTF_8_SEQUENCE.source}|[\\x80-\\x9f]`, "g");

/** Replacing in a whole file at once takes tens of bytes for each match. No sequence is cut. */
const PIECE = /[^]{1,65536}[\x80-\xbf]{0,3}/g;

/** Windows-1252, unless most of it is UTF-8 into which a few such letters were pasted. */
function decodeWindows(bytes: Uint8Array): string {
  const [units, utf8, utf16] = [
    new Uint16Array(bytes),
    new TextDecoder(),
    new TextDecoder("utf-16le"),
  ];
  const raw = utf16.decode(units);
  let lead = 0;
  for (const [piece] of raw.matchAll(PIECE)) {
    lead += piece.match(UTF_8_SEQUENCE)?.length ?? 0;
    lead -= piece.replace(UTF_8_SEQUENCE, "").replace(/[^\x80-\xff]+/g, "").length;
  }
  if (lead < 0 && !raw.startsWith("\xef\xbb\xbf"))
    return utf16.decode(
      units.map((unit) =>
        unit >= 0x80 && unit < 0xa0 ? WINDOWS_EXTRAS.charCodeAt(unit - 0x80) : unit,
      ),
    );
  return raw.replace(PIECE, (piece, start: number) =>
    piece.replace(SEQUENCE_OR_BYTE, (found, at: number) =>
      found.length > 1
        ? utf8.decode(bytes.subarray(start + at, start + at + found.length))
        : WINDOWS_EXTRAS[bytes[start + at]! - 0x80]!,
    ),
  );
}

/** UTF-8 or UTF-16, with or without a mark; anything else is taken as Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    return decodeWindows(bytes);
  }
}

/** A character that Windows-1252 lacks becomes a question mark. */
export function encodeWindows1252(text: string): Uint8Array {
  return Uint8Array.from([...text], (character) => {
    const [extra, code] = [WINDOWS_EXTRAS.indexOf(character), character.codePointAt(0)!];
    if (extra >= 0) return 0x80 + extra;
    return code <= 0xff ? code : "?".charCodeAt(0);
  });
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}
