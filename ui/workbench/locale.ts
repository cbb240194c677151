// uPlot formats numbers for the browser's language as it loads, and throws on one such as en-US@posix.

try {
  new Intl.NumberFormat(navigator.language);
} catch {
  Object.defineProperty(navigator, "language", { value: "en" });
}

export {};
