import * as z from 'zod';
import { storedAntenna } from './antenna/stored.ts';
import type { Dataset, Unit } from './dataset.ts';
import { pointCount } from './grid.ts';
import { NUMBERS_PER_POINT, QUANTITY_NAMES, UNIT_SYMBOLS } from './quantities.ts';
import type { Report, StudyReport } from './report.ts';

/** A digest of each part of the input that a study's result depends on. */
export type Fingerprints = Readonly<Record<'mesh' | 'materials' | 'boundaries' | 'study', string>>;

interface StoredRun {
  readonly label: string;
  /** ISO 8601. */
  readonly created: string;
  readonly datasets: readonly Dataset[];
}

/** A solved study with all that its report needs, so that it outlives changes to the project. */
export interface SolvedRun extends StoredRun {
  readonly kind: 'solved';
  readonly fingerprints: Fingerprints;
  readonly study: Omit<StudyReport, 'datasets'>;
  /** Of a driven study's settings, without those that its response does not depend on. */
  readonly responseFingerprint?: string;
  readonly model: Omit<Report, 'studies' | 'created' | 'title'>;
  /** Its field sets, as files in the results folder. */
  readonly fields: readonly { readonly name: string; readonly file: string; readonly sha256: string }[];
}

export interface MeasuredRun extends StoredRun {
  readonly kind: 'measured';
  readonly fingerprints?: undefined;
  /** The name of the imported file. */
  readonly source: string;
}

export type Run = SolvedRun | MeasuredRun;

// What a stored run must be. Keys that a later version adds are let through.
const text = z.string();
const texts = z.array(text);
const doubles = z.instanceof(Float64Array<ArrayBufferLike>);
const facts = z.array(z.looseObject({ label: text, value: text }));
const unit = z.enum(Object.keys(UNIT_SYMBOLS) as Unit[]);

export const fingerprints = z.looseObject({ mesh: text, materials: text, boundaries: text, study: text });

const variables = z.array(
  z.looseObject({
    name: text,
    label: text,
    quantity: z.enum(QUANTITY_NAMES),
    unit,
    values: doubles,
    secondary: z.boolean().optional(),
  }),
);

const dataset = z.looseObject({
  name: text,
  label: text,
  axes: z.array(z.looseObject({ name: text, label: text, unit, values: doubles })),
  variables,
  places: variables.optional(),
  draw: z.enum(['pattern', 'curves', 'space']),
});

function fitsItsAxes({ axes, variables, places = [] }: Dataset): boolean {
  const points = pointCount(axes);
  return (
    points > 0 &&
    [...variables, ...places].every(({ quantity, values }) => values.length === points * NUMBERS_PER_POINT[quantity])
  );
}

const datasets = z.array(dataset.refine(fitsItsAxes, 'has values that do not fit its axes')).min(1);
const common = { label: text, created: text, datasets };

export const storedRun: z.ZodType<Run> = z.discriminatedUnion('kind', [
  z.looseObject({ ...common, kind: z.literal('measured'), source: text }),
  z.looseObject({
    ...common,
    kind: z.literal('solved'),
    fingerprints,
    study: z.looseObject({
      name: text,
      title: text,
      setup: facts,
      run: facts,
      checks: z.array(z.looseObject({ label: text, value: text, wanted: text, passed: z.boolean() })),
      warnings: texts,
      antenna: storedAntenna.optional(),
    }),
    responseFingerprint: text.optional(),
    model: z.looseObject({
      version: text,
      inputs: z.array(z.looseObject({ name: text, sha256: text })),
      picture: z.array(
        z.looseObject({
          name: text,
          role: z.enum(['metal', 'wall', 'sheet', 'material', 'enclosure', 'symmetry']),
          triangles: z
            .instanceof(Float32Array<ArrayBufferLike>)
            .refine(({ length }) => length % 9 === 0, 'is cut short'),
        }),
      ),
      setup: facts,
      mesh: facts,
      warnings: texts,
    }),
    fields: z.array(z.looseObject({ name: text, file: text.regex(/^[^/\\]+\.vtu$/), sha256: text })),
  }),
]);
