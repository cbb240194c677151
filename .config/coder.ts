// AssemblyScript: the coder that packs the embedded worker in the build, and unpacks it in the page.
// One model serves both ways, so they cannot disagree.
//
// A byte is a few yes-or-no questions. Seven contexts each remember how a question was lately answered,
// and the match, an earlier place with the same last bytes, gives an eighth opinion. The opinions, from
// -1 to 1, are the lanes of one vector. Their weighted sum is the odds for an arithmetic coder.

/** One more bit packs 1% tighter, but the time goes in missing the processor's cache. */
const SLOT_BITS = 21;
const PLACE_BITS = 16;
const MOST_BYTES = 1 << 21;
/** A slot is an opinion, whose low bits are given over to more of its context's hash. */
const CHECK: i16 = 0xff;
const FIRST_OPINION: i16 = 19_000;
const WEIGHT_OF_ONE = 4096;
const LEARNING_RATE = 80;

// The memory.
const VECTOR = 16;
const ROWS = 0;
const CHECKS = ROWS + 2 * VECTOR;
const BRACKETS = CHECKS + VECTOR;
const CHILDREN = BRACKETS + 2 * 256;
/** The logistic curve from -12 to 12, in 64ths. */
const CURVE = CHILDREN + 2 * 256;
const WEIGHTS_BY_KNOWN = CURVE + 2 * 1536;
const WEIGHTS_BY_QUESTION = WEIGHTS_BY_KNOWN + 8 * VECTOR;
const WEIGHTS_BY_TOKEN = WEIGHTS_BY_QUESTION + 768 * VECTOR;
const PLACES = WEIGHTS_BY_TOKEN + 2048 * VECTOR;
const SLOTS = 1 << 19;
const PLAIN = SLOTS + (2 << SLOT_BITS);
/** The N of 255 questions "is it at least N?", commonest first, and then the arithmetic code. */
const PACKED = PLAIN + MOST_BYTES;

let isPacking = false;
let cursor = PACKED + 255;
let low: u32 = 0;
let high = u32.MAX_VALUE;

let size = 0;
let bytes: u32 = 0;
/** The last bytes again, with a whole word as one "a". */
let tokens: u64 = 0;
let word: u64 = 0;
let wordLength = 0;
let depth = 0;
let matchAt = 0;
let matchLength = 0;

/** Writes the answer if packing, and otherwise reads it. */
function codeAnswer(isYes: bool, chance: i32): bool {
  const middle = low + <u32>((<u64>(high - low) * chance) >> 16);
  if (!isPacking) isYes = bswap(load<u32>(cursor)) <= middle;
  high = select(middle, high, isYes);
  low = select(low, middle + 1, isYes);
  for (; !((low ^ high) >> 24); cursor++) {
    if (isPacking) store<u8>(cursor, low >> 24);
    low <<= 8;
    high = (high << 8) | 255;
  }
  return isYes;
}

/** The commonest questions of a context share a line of the cache. */
function slotOf(context: i32, question: i32): i32 {
  return load<i32>(4 * context, ROWS) ^ (2 * question);
}

/** Question 0 is "is it `guess`?". `kind` chooses weights. */
function ask(question: i32, guess: i32, kind: i32, matchOpinion: i32, isYes: bool): bool {
  const mask = i16x8.splat(CHECK);
  const checks = v128.and(v128.xor(v128.load(CHECKS), i16x8.splat(<i16>guess)), mask);
  // A lane's number must be a constant.
  let slots = i16x8.splat(0);
  slots = v128.load16_lane(slotOf(0, question), slots, 0);
  slots = v128.load16_lane(slotOf(1, question), slots, 1);
  slots = v128.load16_lane(slotOf(2, question), slots, 2);
  slots = v128.load16_lane(slotOf(3, question), slots, 3);
  slots = v128.load16_lane(slotOf(4, question), slots, 4);
  slots = v128.load16_lane(slotOf(5, question), slots, 5);
  slots = v128.load16_lane(slotOf(6, question), slots, 6);
  const isKnown = i16x8.eq(v128.and(slots, mask), checks);
  const opinions = i16x8.replace_lane(v128.and(slots, isKnown), 7, <i16>matchOpinion);

  const token = (question ? 0 : 1024) + 4 * <i32>(tokens & 255) + min(wordLength, 3);
  const a = WEIGHTS_BY_KNOWN + VECTOR * popcnt(i16x8.bitmask(isKnown) & 127);
  const b = WEIGHTS_BY_QUESTION + VECTOR * kind;
  const c = WEIGHTS_BY_TOKEN + VECTOR * token;
  const weights = i16x8.add_sat_s(i16x8.add_sat_s(v128.load(a), v128.load(b)), v128.load(c));
  let sums = i32x4.dot_i16x8_s(i16x8.shr_s(opinions, 3), weights);
  sums = i32x4.add(sums, i32x4.shuffle(sums, sums, 2, 3, 0, 1));
  const sum = i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
  const chance = <i32>load<u16>(2 * max(0, min(1535, (sum >> 18) + 768)), CURVE);
  isYes = codeAnswer(isYes, chance);

  const error = (((i32(isYes) << 16) - chance) * LEARNING_RATE + 0x8000) >> 16;
  const step = i16x8.q15mulr_sat_s(opinions, i16x8.splat(<i16>error));
  v128.store(a, i16x8.add_sat_s(v128.load(a), step));
  v128.store(b, i16x8.add_sat_s(v128.load(b), step));
  v128.store(c, i16x8.add_sat_s(v128.load(c), step));

  // An opinion moves a quarter of the way to the answer.
  const sign = i16x8.splat(2 * i16(isYes) - 1);
  const moved = i16x8.add_sat_s(i16x8.sub(opinions, i16x8.shr_s(opinions, 2)), i16x8.shl(sign, 13));
  slots = v128.bitselect(moved, i16x8.mul(sign, i16x8.splat(FIRST_OPINION)), isKnown);
  slots = v128.or(v128.andnot(slots, mask), checks);
  v128.store16_lane(slotOf(0, question), slots, 0);
  v128.store16_lane(slotOf(1, question), slots, 1);
  v128.store16_lane(slotOf(2, question), slots, 2);
  v128.store16_lane(slotOf(3, question), slots, 3);
  v128.store16_lane(slotOf(4, question), slots, 4);
  v128.store16_lane(slotOf(5, question), slots, 5);
  v128.store16_lane(slotOf(6, question), slots, 6);
  return isYes;
}

function hash(value: u64): u32 {
  return <u32>((value * 0x9e3779b97f4a7c15) >> 32);
}

function setContext(context: i32, value: u64): void {
  const hashed = hash(8 * value + context + 1);
  store<u32>(4 * context, SLOTS + 2 * (hashed >> (32 - SLOT_BITS)), ROWS);
  store<u16>(2 * context, hashed, CHECKS);
}

function follow(byte: i32): void {
  matchLength = matchLength && byte === load<u8>(matchAt++, PLAIN) ? matchLength + 1 : 0;
  store<u8>(size++, byte, PLAIN);
  bytes = (bytes << 8) | byte;
  const place = 4 * (hash(bytes & 0xffffff) >> (32 - PLACE_BITS));
  if (!matchLength) {
    matchAt = load<i32>(place, PLACES);
    matchLength = i32(byte === load<u8>(matchAt, PLAIN - 1));
  }
  store<i32>(place, size, PLACES);

  const isLetter = <u32>((byte | 32) - 0x61) < 26 || byte === 0x5f || byte === 0x24;
  const isInWord = isLetter || (wordLength > 0 && <u32>(byte - 0x30) < 10);
  if (!isInWord || !wordLength) tokens = (tokens << 8) | (isInWord ? 0x61 : byte);
  word = isInWord ? (word + byte) * 0x2f0b4c47 : 0;
  wordLength = isInWord ? wordLength + 1 : 0;
  // Each open ( [ or { is kept with the byte before it.
  if (byte === 0x28 || (byte | 32) === 0x7b) store<u16>(2 * (++depth & 255), bytes, BRACKETS);
  if (byte === 0x29 || (byte | 32) === 0x7d) depth--;

  // These did best on minified code, of some twenty tried.
  setContext(0, bytes & 0xffff);
  setContext(1, bytes);
  setContext(2, bytes & 0xffff00);
  setContext(3, isInWord ? word : byte);
  setContext(4, ((<i32>load<u16>(2 * (depth & 255), BRACKETS)) << 8) | byte);
  setContext(5, (tokens & 0xffffffff) + 77 * word);
  setContext(6, hash(tokens) + 77 * word);
}

/** Narrows the byte down. `trust` is in the match, and below 0 if its byte has been ruled out. */
function spell(byte: i32, expected: i32, trust: i32): i32 {
  let least = 0;
  let past = 256;
  let question = 0;
  while (true) {
    const bound = <i32>load<u8>(question, PACKED);
    const isAbove = expected >= bound;
    const isAlone = select(past - bound, bound - least, isAbove) === 1;
    const isInRange = <u32>(expected - least) < <u32>(past - least);
    const opinion = select(8 * trust, trust, trust < 0 && isAlone) * i32(isInRange);
    const kind = question + 256 * i32(trust < 0);
    const isYes = ask(question + 1, 0, kind, select(opinion, -opinion, isAbove), byte >= bound);
    least = select(bound, least, isYes);
    past = select(past, bound, isYes);
    if (past - least === 1) return least;

    // The next question is the commonest that still divides the range.
    const child = 2 * question + i32(isYes);
    question = load<u8>(child, CHILDREN);
    if (question) continue;
    while (<u32>(load<u8>(question, PACKED) - least - 1) >= <u32>(past - least - 1)) question++;
    store<u8>(child, question, CHILDREN);
  }
}

/** Returns where the packed bytes begin. */
export function start(packing: bool): i32 {
  isPacking = packing;
  memory.grow((PACKED + MOST_BYTES) >> 16);
  let against = 162_755.0;
  for (let step = 0; step < 1536; step++, against *= 0.984496437)
    store<u16>(2 * step, <u16>(65_535 / (1 + against)), CURVE);
  for (let at = 0; at < 8 * VECTOR; at += 2) store<i16>(at, WEIGHT_OF_ONE, WEIGHTS_BY_KNOWN);
  follow(0);
  return PACKED;
}

/** Packs `byte`, or ignores it and unpacks one. */
export function next(byte: i32): i32 {
  const expected = <i32>load<u8>(matchAt, PLAIN);
  const trust = matchLength ? 10_000 + 1400 * min(matchLength, 16) : 0;
  // Guessing first spares a third of the questions.
  if (matchLength < 2) byte = spell(byte, expected, trust);
  else if (ask(0, expected, 512 + min(matchLength, 31), trust, byte === expected)) byte = expected;
  else byte = spell(byte, expected, -4000);
  follow(byte);
  return byte;
}

/** Returns where the packed bytes end. */
export function finish(): i32 {
  store<u32>(cursor, bswap(low));
  return cursor + 4;
}
