// Bits that take a byte each.

@inline
export function isSet(address: i32): bool {
  return load<u8>(address) != 0;
}


@inline
export function setBit(address: i32, value: bool): void {
  store<u8>(address, value ? 1 : 0);
}
