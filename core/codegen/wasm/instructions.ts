// The WebAssembly opcodes that the compiler uses, under their names in the specification.

// prettier-ignore
export enum Wasm {
  block = 0x02, loop = 0x03, if = 0x04, else = 0x05, end = 0x0b,
  br = 0x0c, br_if = 0x0d, br_table = 0x0e, call = 0x10, drop = 0x1a, select = 0x1b,
  local_get = 0x20, local_set = 0x21, local_tee = 0x22,
  i32_load = 0x28, i64_load = 0x29, f32_load = 0x2a, i32_load8_u = 0x2d, i32_load16_s = 0x2e, i32_load16_u = 0x2f,
  i32_store = 0x36, i64_store = 0x37, f32_store = 0x38, i32_store8 = 0x3a, i32_store16 = 0x3b,
  i32_const = 0x41, i64_const = 0x42, f64_const = 0x44, i32_eqz = 0x45,
  i32_eq = 0x46, i32_ne = 0x47,
  i32_lt_s = 0x48, i32_lt_u = 0x49, i32_gt_s = 0x4a, i32_gt_u = 0x4b,
  i32_le_s = 0x4c, i32_le_u = 0x4d, i32_ge_s = 0x4e, i32_ge_u = 0x4f,
  i64_ne = 0x52, i64_ge_s = 0x59,
  f32_eq = 0x5b, f32_ne = 0x5c, f32_lt = 0x5d, f32_gt = 0x5e, f32_le = 0x5f, f32_ge = 0x60,
  f64_eq = 0x61, f64_ne = 0x62, f64_lt = 0x63, f64_gt = 0x64, f64_le = 0x65, f64_ge = 0x66,
  i32_add = 0x6a, i32_sub = 0x6b, i32_mul = 0x6c, i32_div_s = 0x6d, i32_rem_s = 0x6f,
  i32_and = 0x71, i32_or = 0x72, i32_xor = 0x73, i32_shl = 0x74, i32_shr_s = 0x75, i32_shr_u = 0x76,
  i64_add = 0x7c, i64_sub = 0x7d, i64_mul = 0x7e,
  f32_add = 0x92, f32_sub = 0x93, f32_mul = 0x94, f32_div = 0x95,
  f64_add = 0xa0, f64_sub = 0xa1, f64_mul = 0xa2,
  i32_wrap_i64 = 0xa7, i64_extend_i32_s = 0xac, i64_extend_i32_u = 0xad,
  f32_convert_i32_s = 0xb2, f64_convert_i32_s = 0xb7, f64_convert_i32_u = 0xb8, f64_promote_f32 = 0xbb,
  i32_reinterpret_f32 = 0xbc, f32_reinterpret_i32 = 0xbe,
  i32_extend16_s = 0xc1, i64_extend32_s = 0xc4,
  simd = 0xfd,
}

/** These follow Wasm.simd. */
export enum Simd {
  v128_load = 0x00,
  v128_load32_splat = 0x09,
  v128_store = 0x0b,
  i16x8_splat = 0x10,
  i32x4_splat = 0x11,
  i32x4_extract_lane = 0x1b,
  i8x16_bitmask = 0x64,
  i8x16_shl = 0x6b,
  i32x4_min_s = 0xb6,
  i32x4_max_s = 0xb8,
  f32x4_pmin = 0xea,
  f32x4_pmax = 0xeb,
}

export enum ValueType {
  none = 0x40,
  f32 = 0x7d,
  i64 = 0x7e,
  i32 = 0x7f,
}
