// The worker behind a <twido-controller>.

import { expose } from "comlink";
import { loadApplication } from "../../core/application/application.js";
import type { ApplicationSource } from "../../core/application/source.js";
import { Controller } from "../../core/controller/controller.js";
import { adoptKernel, kernelModule } from "../../core/cpu/kernel/kernel-module.js";
import { diagramOf } from "../../core/ladder/diagram-of.js";
import { InputError } from "../../core/text/diagnostics.js";
import { type Files, LARGEST_FILE, TOO_LARGE } from "../files/files.js";
import { readTextApplication } from "../import/text-application.js";
import { controllerCalls } from "../station/controller-calls.js";
import { debugCalls } from "../station/debug-calls.js";
import { listenerCalls } from "../station/listener-calls.js";
import { machineCalls } from "../station/machine-calls.js";
import { type OnClose, Session } from "../station/session.js";
import { Station } from "../station/station.js";
import { viewCalls } from "../station/view.js";
import { readStream } from "./read-stream.js";

/** An address, the text inside the element with the page's address, or the application itself. */
export type Opening = { url: string; text?: string } | { source: string | ApplicationSource };

async function download(url: string): Promise<Uint8Array> {
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok)
    return readStream(response.body, LARGEST_FILE, `Cannot read ${url}: ${TOO_LARGE}.`);
  const cause = response
    ? `the server says ${response.status}`
    : "it cannot be reached, or its server does not allow this page to read it";
  throw new InputError(`Cannot read ${url}: ${cause}.`);
}

async function read(opening: Opening): Promise<string | ApplicationSource> {
  if ("source" in opening) return opening.source;
  const { url, text } = opening;
  const own = text === undefined ? url : "script";
  const files: Files = {
    read: async (path) =>
      path === own && text !== undefined ? new TextEncoder().encode(text) : download(path),
    beside: (from, name) => new URL(name.replaceAll("\\", "/"), from === own ? url : from).href,
  };
  return readTextApplication(own, files);
}

const embeddedCalls = (station: Station, onClose: OnClose) => ({
  ...controllerCalls(station, onClose),
  ...debugCalls(station, onClose),
  ...viewCalls(station, onClose),
  ...machineCalls(station, onClose),
  ...listenerCalls(station),
  diagram: () => diagramOf(station.twido.application),
});

let session: Session | undefined;

const startingCalls = {
  isUp: () => true,
  compileKernel: kernelModule,
  draw: async (opening: Opening) => diagramOf(loadApplication(await read(opening))),
  async open(opening: Opening, kernel: WebAssembly.Module): Promise<void> {
    adoptKernel(kernel);
    const station = new Station(await Controller.create(await read(opening)));
    session = new Session(
      (onClose) => embeddedCalls(station, onClose),
      () => station.pacer.attend(),
    );
  },
};

export type EmbeddedCalls = typeof startingCalls & ReturnType<typeof embeddedCalls>;

const starting = new Session(() => startingCalls);

expose((method: string, args: unknown[]) => (session ?? starting).call(method, args));
