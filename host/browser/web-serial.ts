// A real serial device on one of the controller's ports, through Web Serial.

import type { portCalls } from "../station/port-calls.js";
import type { Remote } from "./link.js";

interface Device {
  open(options: {
    baudRate: number;
    dataBits: number;
    parity: string;
    stopBits: number;
  }): Promise<void>;
  close(): Promise<void>;
  readable: ReadableStream<Uint8Array> | null;
  writable: WritableStream<Uint8Array> | null;
}

const serial = (): { requestPort(): Promise<Device> } | undefined =>
  (navigator as { serial?: never }).serial;

export const hasWebSerial = (): boolean => !!serial();

/** Asks the user for a device. Resolves to how to let go of it, or to undefined if they chose none. */
export async function plugDevice(
  calls: Remote<ReturnType<typeof portCalls>>,
  number: number,
  onEnd: (error?: Error) => void,
): Promise<(() => void) | undefined> {
  const device = await serial()!
    .requestPort()
    .catch((error: Error) => (error.name === "NotFoundError" ? undefined : Promise.reject(error)));
  if (!device) return undefined;
  const { baud, ...format } = await calls.plug(number);
  await device.open({ baudRate: baud, ...format }).catch(async (error: Error) => {
    await calls.unplug(number);
    throw error;
  });

  let reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  let isOver = false;
  const end = (): void => {
    isOver = true;
    reader?.cancel().catch(() => {});
    calls.unplug(number).catch(() => {});
  };
  async function receive(): Promise<void> {
    // After a parity or framing error there is a new stream; after the device is lost, none.
    while (!isOver) {
      if (!device!.readable) throw new Error(`The device on port ${number} is gone.`);
      reader = device!.readable.getReader();
      for (let piece; (piece = (await reader.read().catch(() => undefined))?.value);)
        await calls.fromDevice(number, piece);
      reader.releaseLock();
    }
  }
  async function send(): Promise<void> {
    const writer = device!.writable!.getWriter();
    try {
      for (let bytes; (bytes = await calls.forDevice(number));) await writer.write(bytes);
    } finally {
      writer.releaseLock();
    }
  }
  void Promise.allSettled([receive().finally(end), send().finally(end)]).then(async (results) => {
    await device.close().catch(() => {});
    onEnd(results.find((result) => result.status === "rejected")?.reason as Error | undefined);
  });
  return end;
}
