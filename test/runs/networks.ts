// Small networks whose controllers talk: by Modbus RTU, ASCII and TCP, by Remote Link and by wire.

import fc from "fast-check";
import { between, oneOf } from "../engines/operands.js";

const scan = oneOf(
  fc.constant({}),
  ...["2ms", "7ms", "10ms"].map((period) => fc.constant({ period })),
);

/** Blinks %Q0.2, counts %I0.2 and copies %I0.8, so that it has something to tell and to hear. */
const COMMON = `LDN %M0\nIN %TM0\nLD %TM0.Q\nST %M0\nLD %M0\nXOR %Q0.2\nST %Q0.2
LD 1\nIN %FC0\nLD %I0.8\nST %Q0.3\nLDR %I0.8\n[INC %MW20]\n`;

/** Writes a count to the other, and now and then breaks an exchange off. */
const poller = (port, target, pause) => `LD 1\n[%MW0 := 16#0106]\n[%MW2 := 16#0${target}06]
[%MW3 := 21]\nLD %MSG${port}.D\n${pause ? "AND %M0\n" : ""}[INC %MW4]\n[EXCH${port} %MW0:10]
LD %M0\nAND %MW4:X2\nR %MSG${port}\n`;

const LINKS = {
  modbus: ({ baud, dataBits, pause, collides }) => [
    [poller(2, 2, pause), { ports: { 2: { baud, dataBits, responseTimeout: "200ms" } } }],
    ["", { ports: { 2: { baud, dataBits, address: 2 } } }],
    [collides ? poller(2, 2, true) : "", { ports: { 2: { baud, dataBits, address: 3 } } }],
  ],
  ethernet: ({ pause }) =>
    [1, 2, 3].map((host) => [
      host === 2 ? "" : poller(3, 1, pause),
      { ethernet: { ip: `192.168.1.${host}`, devices: [{ host: "192.168.1.2" }] } },
    ]),
  remoteLink: () =>
    [0, 1, 2].map((address) => [
      `LD 1\n[%QNW${address === 0 ? 1 : 0}.0 := %MW20]\n[%MW22 := %INW${address === 0 ? 1 : 0}.0]\n`,
      {
        ports: {
          2: {
            protocol: "remote-link",
            address,
            ...(address === 0 && { remotes: { 1: "peer", 2: "peer" } }),
          },
        },
      },
    ]),
  none: () => [0, 1, 2].map(() => ["", {}]),
};

/** Drives the third controller's counter from its blinking output, and goes on with the power off. */
const MACHINE = {
  ram: { type: "cylinder", extend: "Q0.2", stroke: "33ms", retracted: "I0.2" },
  tank: {
    type: "tank",
    capacity: 100,
    flows: [{ when: "ram.position < 0.5", rate: 20 }],
    measure: "MW26",
  },
};

export const installation = fc.record({
  link: oneOf("modbus", "modbus", "modbus", "ethernet", "remoteLink", "none"),
  baud: oneOf(9600, 19_200, 38_400),
  dataBits: oneOf(8, 8, 7),
  pause: fc.boolean(),
  collides: fc.boolean(),
  isWired: fc.boolean(),
  hasPlants: fc.boolean(),
  hasMachine: fc.boolean(),
  members: fc.array(fc.record({ scan, preset: between(2, 40) }), { minLength: 3, maxLength: 3 }),
});

export async function install({ Controller, Network }, settings, options) {
  const { link, members, isWired, hasPlants, hasMachine } = settings;
  const plcs = await Promise.all(
    LINKS[link](settings).map(([list, keys], index) => {
      const { scan, preset } = members[index];
      const objects = { TM0: { base: "10ms", preset }, FC0: { preset: 5000 } };
      const source = { list: COMMON + list, memory: { words: 30 }, scan, objects, ...keys };
      if (hasMachine && index === 2) source.machine = MACHINE;
      return Controller.create(source, options);
    }),
  );
  const network = new Network(plcs);
  if (link === "ethernet") network.ethernet(...plcs);
  else if (link !== "none") network.serialBus(...plcs.map((plc) => plc.port(2)));
  if (isWired) {
    network.wire(plcs[0], "Q0.2", plcs[1], "I0.2");
    network.wire(plcs[2], "Q0.2", plcs[0], "I0.8");
  }
  if (hasPlants) {
    plcs[1].plant({ drive: "Q0.2", measure: "MW25", gain: 40, timeConstant: "300ms" });
    plcs[1].plant({ drive: "MW25", measure: "MW26", gain: 2, timeConstant: "1s", delay: "90ms" });
  }
  return { network, plcs };
}
