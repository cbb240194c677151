// The cartridges and adapters that a base can take.

export const CALENDAR_CARTRIDGE = "TWDXCPRTC";
export const BACKUP_CARTRIDGE = "TWDXCPMFK32";
export const EXTENDED_MEMORY = "TWDXCPMFK64";
export const COMPACT_DISPLAY = "TWDXCPODC";
export const MODULAR_DISPLAY = "TWDXCPODM";
/** Each gives a base its second serial port. */
export const PORT_ADAPTERS = ["NAC", "NOZ"].flatMap((kind) =>
  ["485T", "485D", "232D"].map((line) => `TWD${kind}${line}`),
);

export const OPTIONS = [
  ...[CALENDAR_CARTRIDGE, BACKUP_CARTRIDGE, EXTENDED_MEMORY, COMPACT_DISPLAY, MODULAR_DISPLAY],
  ...PORT_ADAPTERS,
];
