// What the kernel and the TypeScript in core/comms share about the ports, as byte offsets.

export const PORT_COUNT = 3;
/** Ports are counted from 0 here. */
export const ETHERNET_PORT = 2;

export enum Protocol {
  NONE = 0,
  MODBUS = 1,
  ASCII = 2,
  REMOTE_LINK = 3,
  TCP = 4,
}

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

export enum ExchangeState {
  IDLE = 0,
  /** The program has asked, and the port has not been told yet. */
  ASKED = 1,
  UNDER_WAY = 2,
}

/** Where each byte of the two control words is. */
export enum Control {
  LENGTH = 0,
  COMMAND = 1,
  TRANSMISSION_OFFSET = 2,
  RECEPTION_OFFSET = 3,
  SIZE = 4,
}

export enum Command {
  SEND = 0,
  SEND_AND_RECEIVE = 1,
  RECEIVE = 2,
}

/** The codes of %SW63 to %SW65 (p.180). Modbus exceptions over TCP are 80 plus their own. */
export enum ExchangeError {
  NONE = 0,
  TOO_MANY_BYTES = 1,
  TOO_FEW_BYTES = 2,
  TABLE_TOO_SMALL = 3,
  OVERFLOW = 4,
  TIME_OUT = 5,
  TRANSMISSION = 6,
  BAD_COMMAND = 7,
  NO_PORT = 8,
  RECEPTION = 9,
  CONSTANT_TABLE = 10,
  TRANSMISSION_OFFSET = 11,
  RECEPTION_OFFSET = 12,
  STOPPED = 13,
  EXCEPTION = 80,
  NO_SUCH_ADDRESS = 101,
  CONNECTION_BROKEN = 102,
  NO_CHANNEL = 103,
  NETWORK_DOWN = 104,
  UNREACHABLE = 105,
  NETWORK_RESET = 106,
  ABORTED_BY_PEER = 107,
  RESET_BY_PEER = 108,
  CONNECTION_TIME_OUT = 109,
  REFUSED = 110,
  HOST_DOWN = 111,
  UNKNOWN_INDEX = 120,
  FATAL = 121,
  RESPONSE_TIME_OUT = 122,
  INITIALISING = 123,
}
