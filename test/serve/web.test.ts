import { once } from "node:events";
import { get } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { Controller } from "../../core/index.js";
import { isLoopback } from "../../host/node/serve/sockets.js";
import { webServer } from "../../host/node/serve/web.js";
import { Station } from "../../host/station/station.js";
import { folderWith } from "../support/command.js";
import { ECHO, serve } from "../support/server.js";

const statusOf = (url, options = {}) =>
  new Promise((resolve) => get(url, options, (response) => resolve(response.resume().statusCode)));

async function link(url, options) {
  const socket = new WebSocket(url.replace("http", "ws").replace(/\/(\?|$)/, "/link$1"), options);
  onTestFinished(() => socket.terminate());
  await once(socket, "open");
  return async (...call) => {
    socket.send(JSON.stringify([0, ...call]));
    return JSON.parse((await once(socket, "message"))[0])[1];
  };
}

test("the server answers only to its own name, and talks only to its own page", async () => {
  const { url } = await serve(folderWith({ "plc.yaml": ECHO }));
  const { origin, port } = new URL(url);
  expect(await statusOf(url)).toBe(200);
  expect(await statusOf(url, { headers: { host: `other.invalid:${port}` } })).toBe(403);
  expect(await statusOf(url, { path: "/assets/../../twido.js" })).toBe(404);
  await expect(link(url, { origin: "http://other.invalid" })).rejects.toThrow("403");
  await expect(link(url, { origin: "http://127.0.0.1:1" })).rejects.toThrow("403");
  await expect(link(url, {})).rejects.toThrow("403");

  const call = await link(url, { origin });
  expect(await call("get", ["MW1"])).toEqual({ value: 1 });
  expect(await call("constructor", [])).toMatchObject({
    failure: { message: 'There is no call "constructor".' },
  });
});

test("a server that is meant for other hosts needs its token", async () => {
  // It is only told of that host, and listens on loopback.
  const { server, token } = webServer(
    new Station(await Controller.create("LD 1\nST %Q0.0")),
    "plc.invalid",
    "dist/workbench",
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const origin = `http://127.0.0.1:${server.address().port}`;
  expect([
    await statusOf(`${origin}/`),
    await statusOf(`${origin}/?token=x`),
    await statusOf(`${origin}/?token=${token}`),
  ]).toEqual([401, 401, 200]);
  await expect(link(`${origin}/`, { origin })).rejects.toThrow("403");
  expect(await (await link(`${origin}/?token=${token}`, { origin }))("state", [])).toEqual({
    value: "RUN",
  });
});

test("only loopback addresses and localhost count as loopback", () => {
  const hosts = [
    "127.0.0.1",
    "127.9.9.9",
    "::1",
    "LOCALHOST",
    "0.0.0.0",
    "::",
    "192.0.2.1",
    "127.0.0.1.invalid",
    "localhost.invalid",
  ];
  expect(hosts.filter(isLoopback)).toEqual(hosts.slice(0, 4));
});
