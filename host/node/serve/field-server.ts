// `--field`: Modbus TCP to the terminals. It is no part of the controller, so it answers with the power off too.

import { createServer, type Server, type Socket } from "node:net";
import type { Application } from "../../../core/application/application.js";
import type { Twido } from "../../../core/controller/twido.js";
import { Connection } from "../../../core/devices/ports/ethernet/connection.js";
import { peekTcp, toTcp } from "../../../core/devices/ports/modbus/frames.js";
import { answer } from "../../../core/devices/ports/modbus/functions.js";
import { elementsOf } from "../../../core/language/objects.js";
import { usedBy } from "../../../core/language/program.js";
import {
  channelsIn,
  FIELD_TABLES,
  type FieldTable,
  FieldTables,
} from "../../real-time/field-tables.js";
import type { Station } from "../../station/station.js";
import { peerOf, warnBeyondLoopback } from "./sockets.js";

const MOST_CLIENTS = 4;
/** A simulator that has died gives its place up. */
const KEEP_ALIVE = 60_000;

export function fieldServer(station: Station, say: (message: string) => void): Server {
  let fitted: { twido: Twido; application: Application; tables: FieldTables } | undefined;
  function tablesNow(): FieldTables {
    const { twido } = station;
    const { application } = twido;
    if (fitted?.twido !== twido || fitted.application !== application)
      fitted = { twido, application, tables: new FieldTables(twido) };
    return fitted.tables;
  }

  function serveClient(socket: Socket): void {
    const peer = peerOf(socket.setKeepAlive(true, KEEP_ALIVE));
    const stream = new Connection("field", false, 0);
    const answerAll = (): void => {
      for (let request; !socket.destroyed && (request = peekTcp(stream.head));) {
        if (request === "garbage") return void socket.destroy();
        stream.skip(request.frame.length);
        peer.send(toTcp(request.transaction, answer(tablesNow(), request.message)), 0);
      }
    };
    socket.on("error", () => {});
    socket.on("data", (bytes: Buffer) => {
      stream.receive([...bytes]);
      stream.catchUp(0);
      station.pacer.deliver(answerAll);
    });
  }

  const server = createServer(serveClient);
  server.maxConnections = MOST_CLIENTS;
  server.once("drop", () =>
    say(`Refused a client of --field: it takes ${MOST_CLIENTS} at a time.`),
  );
  return warnBeyondLoopback(server, "The field's Modbus TCP", "drive the controller's inputs", say);
}

/** A row for each channel that has a symbol, or that the program uses. */
export function fieldMap(twido: Twido): string[][] {
  const { program, names } = twido.application;
  const uses = program.flatMap(usedBy);
  const used = new Set(uses.flatMap(elementsOf).map(({ name }) => name.split(":")[0]));
  return (Object.keys(FIELD_TABLES) as FieldTable[]).flatMap((table) =>
    [...channelsIn(twido, table)].flatMap(([number, object]) => {
      const symbol = names.symbolOf(object);
      return symbol !== undefined || used.has(object.name)
        ? [[`${table} ${number}`, object.name, symbol ?? ""]]
        : [];
    }),
  );
}
