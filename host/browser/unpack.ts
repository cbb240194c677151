// An LZMA decoder, for the embedded worker's code. Packed this way it is a seventh smaller than gzip
// makes it. The libraries that do this weigh half of that gain. Settings: lc 3, lp 0, pb 0.

const [IS_MATCH, IS_REPEAT, IS_OLDER, IS_LONG, IS_THIRD, IS_FOURTH] = [0, 12, 24, 36, 48, 60];
const [SLOTS, NEAR, ALIGN, MATCH_LENGTHS, REPEAT_LENGTHS, LITERALS] = [
  72, 328, 456, 472, 746, 1020,
];

export function unpack(packed: Uint8Array, size: number): Uint8Array<ArrayBuffer> {
  const output = new Uint8Array(size);
  const odds = new Uint16Array(LITERALS + 8 * 0x300).fill(1024);
  const distances = [0, 0, 0, 0];
  let [read, range, code, state] = [
    5,
    2 ** 32 - 1,
    new DataView(packed.buffer, packed.byteOffset).getUint32(1),
    0,
  ];

  /** With no `at`, both values are equally likely. */
  function bit(at?: number): number {
    const bound = at === undefined ? range >>> 1 : (range >>> 11) * odds[at]!;
    const value = Number(code >= bound);
    if (value) code -= bound;
    range = value && at !== undefined ? range - bound : bound;
    if (at !== undefined) odds[at]! += value ? -(odds[at]! >> 5) : (2048 - odds[at]!) >> 5;
    if (range < 2 ** 24) [range, code] = [range * 256, code * 256 + packed[read++]!];
    return value;
  }

  function tree(at: number, bits: number, lowestFirst = false): number {
    let [node, reversed] = [1, 0];
    for (let place = 0; place < bits; place++) {
      node = 2 * node + bit(at + node);
      reversed |= (node & 1) << place;
    }
    return lowestFirst ? reversed : node - (1 << bits);
  }

  const lengthAt = (at: number): number =>
    !bit(at) ? 2 + tree(at + 2, 3) : !bit(at + 1) ? 10 + tree(at + 10, 3) : 18 + tree(at + 18, 8);

  function distanceFor(length: number): number {
    const slot = tree(SLOTS + 64 * Math.min(length - 2, 3), 6);
    if (slot < 4) return slot;
    const bits = (slot >> 1) - 1;
    const base = (2 | (slot & 1)) << bits;
    if (slot < 14) return base + tree(NEAR + base - slot, bits, true);
    let middle = 0;
    for (let left = bits - 4; left > 0; left--) middle = 2 * middle + bit();
    return base + 16 * middle + tree(ALIGN, 4, true);
  }

  /** After a match, the byte that would have come next is a hint until a bit differs. */
  function literal(written: number): number {
    const at = LITERALS + 0x300 * ((output[written - 1] ?? 0) >> 5);
    let [node, hint, follows] = [1, output[written - distances[0]! - 1] ?? 0, state >= 7];
    for (; node < 256; hint <<= 1) {
      const expected = (hint >> 7) & 1;
      node = 2 * node + bit(at + node + (follows ? 256 << expected : 0));
      follows &&= (node & 1) === expected;
    }
    state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
    return node;
  }

  function match(): number {
    const before = state;
    if (!bit(IS_REPEAT + before)) {
      const length = lengthAt(MATCH_LENGTHS);
      distances.unshift(distanceFor(length));
      distances.pop();
      state = before < 7 ? 7 : 10;
      return length;
    }
    const rank = !bit(IS_OLDER + before)
      ? 0
      : !bit(IS_THIRD + before)
        ? 1
        : 2 + bit(IS_FOURTH + before);
    const isShort = rank === 0 && !bit(IS_LONG + before);
    distances.unshift(...distances.splice(rank, 1));
    state = before >= 7 ? 11 : isShort ? 9 : 8;
    return isShort ? 1 : lengthAt(REPEAT_LENGTHS);
  }

  for (let written = 0; written < size;) {
    if (!bit(IS_MATCH + state)) output[written] = literal(written++);
    else
      for (let left = match(); left > 0; left--, written++)
        output[written] = output[written - distances[0]! - 1]!;
  }
  return output;
}
