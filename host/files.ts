// How a host reaches the files that name one another.

export interface Files {
  /** Throws an InputError that says why, if it cannot. */
  read(path: string): Promise<Uint8Array>;
  /** The path of `name` as the file at `from` means it. */
  beside(from: string, name: string): string;
}
