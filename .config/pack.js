// The other half of host/browser/unpack.ts.

import SevenZip from "7z-wasm";

const START_HEADER = 32;

/** A bare LZMA stream, taken out of a 7-Zip archive of one file. */
export async function pack(bytes) {
  const tool = await SevenZip({ print() {} });
  tool.FS.writeFile("/in", bytes);
  tool.callMain([
    "a",
    "-m0=LZMA:lc=3:lp=0:pb=0:fb=273:mc=999",
    "-mhc=off",
    "-mf=off",
    "-mmt=off",
    "/out.7z",
    "/in",
  ]);
  const archive = Buffer.from(tool.FS.readFile("/out.7z"));
  return archive.subarray(START_HEADER, START_HEADER + archive.readUInt32LE(12));
}
