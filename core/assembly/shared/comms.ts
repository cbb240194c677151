// What the kernel and core/cpu share about the ports, as byte offsets.

export const PORT_COUNT = 3;

export enum PortSetup {
  PROTOCOL = 0,
  ADDRESS = 1,
  SIZE = 2,
}

/** %MSGi, and the exchange that it tells of. */
export enum Exchange {
  D = 4,
  E = 5,
  STATE = 6,
  /** The port's own address, which %SW101 and the display can change. */
  ADDRESS = 7,
  /** The first word of the table in %MW, and its length in words. */
  TABLE = 8,
  WORDS = 10,
  BEGAN = 16,
  /** When an exchange was last broken off. */
  ABORTED = 24,
  /** The control and transmission tables as they were at the EXCH. */
  COPY = 32,
  SIZE = 288,
}

/** Where each byte of the two control words is. */
export enum Control {
  LENGTH = 0,
  COMMAND = 1,
  TRANSMISSION_OFFSET = 2,
  RECEPTION_OFFSET = 3,
  SIZE = 4,
}
