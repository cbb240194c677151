/** About 25 times a second. */
const FRAME = 40;

/** Does `work` again and again, never two at once, until it throws or the result is called. */
export function repeat(
  work: () => Promise<unknown>,
  onError: (error: Error) => void,
  period = FRAME,
): () => void {
  let timer: ReturnType<typeof setTimeout>;
  let isOver = false;
  const turn = (): void => {
    work().then(
      () => isOver || (timer = setTimeout(turn, period)),
      (error: Error) => isOver || onError(error),
    );
  };
  turn();
  return () => {
    isOver = true;
    clearTimeout(timer);
  };
}
