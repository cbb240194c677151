// Values as JSON and YAML give them.

export const isMapping = <T>(value: T): value is T & Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const DEEPEST = 100;

/** Whether it has more values or nests deeper, counting a shared part at each use. */
export function isUnwieldy(whole: unknown, mostValues: number, deepest = DEEPEST): boolean {
  const passes = (value: unknown, depth: number): boolean =>
    --mostValues < 0 ||
    (typeof value === "object" &&
      value !== null &&
      (depth >= deepest || Object.values(value).some((inner) => passes(inner, depth + 1))));
  return passes(whole, 0);
}

/** The same mapping, with other keys or values. */
export const mapped = <T>(
  mapping: Record<string, T>,
  map: (key: string, value: T) => [string, unknown],
): Record<string, unknown> =>
  Object.fromEntries(Object.entries(mapping).map(([key, value]) => map(key, value)));
