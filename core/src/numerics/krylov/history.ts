// The relative residuals of an iteration after 0, 1, 2... steps.

/** An iteration that has ended keeps its last residual. */
export const heldAt = (history: ArrayLike<number>, step: number): number => history[Math.min(step, history.length - 1)];

/** The largest at each step. */
export function worstOf(histories: readonly ArrayLike<number>[]): Float32Array {
  const worst = new Float32Array(Math.max(...histories.map(({ length }) => length)));
  for (const history of histories)
    for (let step = 0; step < worst.length; step++) worst[step] = Math.max(worst[step], heldAt(history, step));
  return worst;
}
