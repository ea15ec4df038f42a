import { defineTask, type ThreadPool } from '../../numerics/threads.ts';
import { remember } from '../../remember.ts';
import { drawModel, type Feeds, type ModelView } from '../picture/model-picture.ts';
import type { ModelSurface } from '../report.ts';
import { HALF_WIDTH } from './blocks.ts';

const MODEL_HEIGHT = 200;

/** Without an antenna the pictures depend on no result, so they can be drawn early, and once for all reports. */
const drawn = new WeakMap<readonly ModelSurface[], ModelView[]>();

export function modelViews(surfaces: readonly ModelSurface[], antenna?: Feeds): ModelView[] {
  const draw = (): ModelView[] => drawModel(surfaces, HALF_WIDTH, MODEL_HEIGHT, antenna);
  return antenna ? draw() : remember(drawn, surfaces, draw);
}

const drawViews = defineTask('drawViews', (surfaces: readonly ModelSurface[], { thread }): ModelView[] =>
  thread === 0 ? modelViews(surfaces) : [],
);

/** Draws them on a thread of the pool, for `modelViews` to find. */
export async function drawAhead(surfaces: readonly ModelSurface[], pool: ThreadPool): Promise<void> {
  const [views] = await pool.run(drawViews, surfaces);
  drawn.set(surfaces, views);
}
