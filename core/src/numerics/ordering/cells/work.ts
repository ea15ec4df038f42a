/** A way to cut a part in two. */
export interface Cut {
  /** Faces between the two sides. */
  readonly faces: number;
  /** The cells on side 0, and their faces on earlier cuts. */
  readonly cells: number;
  readonly border: number;
}

/**
 * The work in a bulky part whose first cut has s faces and whose border b. Its own front takes (s + b)³ − b³, and each
 * half has a cut of s / ∛4 and a border of b / 2 + s; this polynomial solves that recurrence.
 */
const dissectionWork = (s: number, b: number): number => s * (35.4 * s * s + 14.1 * s * b + 4.4 * b * b);

/**
 * Foresees the work of factorising a part after a cut. All is counted in faces, to which the unknowns of a cut are
 * proportional. `whole` is the part, with the faces that it takes to halve it.
 */
export function workAfter(faces: number, cells: number, border: number, whole: Cut): number {
  const front = faces * (faces * faces + 3 * whole.border * (faces + whole.border));
  const share = cells / whole.cells;
  return (
    front +
    dissectionWork(whole.faces * Math.cbrt(share * share), border + faces) +
    dissectionWork(whole.faces * Math.cbrt((1 - share) * (1 - share)), whole.border - border + faces)
  );
}
