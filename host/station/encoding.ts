// Calls and results as text, for a WebSocket. JSON lacks bytes, undefined, NaN and the infinities.

const CHUNK = 8192;

export function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += CHUNK)
    text += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(text);
}

export const fromBase64 = (text: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

export const encode = (message: unknown): string =>
  JSON.stringify(message, function (this: unknown, _, value: unknown) {
    if (value instanceof Uint8Array) return { $bytes: toBase64(value) };
    if (value === undefined && Array.isArray(this)) return { $undefined: true };
    return typeof value === "number" && !Number.isFinite(value)
      ? { $number: String(value) }
      : value;
  });

export const decode = (text: string): unknown =>
  JSON.parse(text, (_, value: { $bytes?: string; $number?: string; $undefined?: true } | null) => {
    if (value?.$bytes !== undefined) return fromBase64(value.$bytes);
    if (value?.$number !== undefined) return Number(value.$number);
    return value?.$undefined ? undefined : value;
  });
