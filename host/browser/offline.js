// The workbench's service worker. The build puts SITE, its files and their version, above this.
/* global SITE */

const prefix = `twido-workbench ${self.registration.scope} `;
const name = prefix + SITE.version;

self.addEventListener("install", (event) => {
  event.waitUntil(
    caches
      .open(name)
      .then((cache) => cache.addAll(SITE.files))
      .then(() => self.skipWaiting()),
  );
});

async function tidy() {
  const stale = (await caches.keys()).filter((one) => one.startsWith(prefix) && one !== name);
  await Promise.all(stale.map((one) => caches.delete(one)));
  await self.clients.claim();
}

self.addEventListener("activate", (event) => event.waitUntil(tidy()));

// The network comes first, so that a new version, or another program at this address, shows at once.
self.addEventListener("fetch", (event) => {
  const kept = () =>
    caches.match(event.request, { cacheName: name, ignoreSearch: true, ignoreVary: true });
  event.respondWith(fetch(event.request).catch(async () => (await kept()) ?? Response.error()));
});
