import { printable } from "./printable.js";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

/** One line of users' text, for XML or HTML: between tags, or in an attribute in double quotes. */
export const escapeMarkup = (text: string): string =>
  printable(text).replace(/[&<>"]/g, (mark) => ENTITIES[mark]!);
