// A transform for the kernel's compiler. At shrink level 0 the library's exp, log and pow bring 10 kB of
// tables, which do not pack. This chooses its versions without tables, and leaves the optimiser as it is.

export default class SmallMath {
  afterInitialize(program) {
    // The library asks only whether the level is at least 1.
    const one = program.lookup("ASC_FEATURE_SIMD").constantIntegerValue;
    program.lookup("ASC_SHRINK_LEVEL").constantIntegerValue = one;
  }
}
