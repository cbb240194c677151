// Bytes as text, and back.

export const toHex = (bytes: Iterable<number>, between = " "): string =>
  Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, "0")).join(between);

/** Undefined unless it is pairs of digits, with any spaces. */
export function fromHex(text: string): number[] | undefined {
  const digits = text.replace(/\s/g, "");
  return /^[\da-f]*$/i.test(digits) && digits.length % 2 === 0
    ? (digits.match(/../g) ?? []).map((pair) => parseInt(pair, 16))
    : undefined;
}

export const codesOf = (text: string): number[] => [...text].map((letter) => letter.charCodeAt(0));
