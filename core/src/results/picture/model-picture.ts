/** Two views of a model, each with axes and a scale. */
import { cross, dot, minus, times, vectorAt, type Vector } from '../../numerics/vector.ts';
import { formatNumber } from '../../wording.ts';
import type { AntennaResponse } from '../antenna/response.ts';
import {
  line,
  rectangle,
  SWATCH_HEIGHT,
  type Drawing,
  type LegendEntry,
  type Mark,
  type Point,
} from '../drawing/drawing.ts';
import { COLOURS } from '../drawing/palette.ts';
import { encodePng } from '../drawing/png.ts';
import { label, onPaper } from '../drawing/text.ts';
import { signed } from '../labels.ts';
import { roundStep } from '../plots/ranges.ts';
import type { ModelSurface } from '../report.ts';
import { boundsOf, fitCamera, viewFrom, type Basis, type Camera } from './camera.ts';
import { createCanvas, paint, SAMPLES_PER_PIXEL, toPixels, type Canvas } from './canvas.ts';
import { createLayer, rasterise } from './layer.ts';
import { partsOf, surrounds, seenColour, type Part } from './parts.ts';

const PIXELS_PER_POINT = 2.5;
/** Beside the image, for the axes. */
const SIDE_MARGIN = 22;
/** Below the image, for the scale. */
const FOOT_MARGIN = 16;
const PEN = { colour: COLOURS.ink, width: 0.7 };
/** θ and φ of the viewer. The second is high enough to see into a mouth that faces +z. */
const WHOLE_VIEW = [68, 32] as const;
const TARGET_VIEW = [27, 118] as const;
const AXIAL_VIEWS: readonly Vector[] = [
  [1, 0, 0],
  [0, -1, 0],
  [0, 0, 1],
];
/** A view that shows less than this share of the area that another does. */
const EDGE_ON = 0.1;
/** Of the picture's width: a port this deep under a surface is still marked, as a probe under its patch must be. */
const PORT_DEPTH = 0.08;
const MOST_NUMBERED_PORTS = 16;
const PORT_COLOUR = '#c4161c';

export type Feeds = Pick<AntennaResponse, 'ports' | 'broadside'>;

export interface ModelView {
  readonly drawing: Drawing;
  readonly caption: string;
  readonly legend: readonly LegendEntry[];
}

/** The whole model, then the target from above, or the antenna from its broadside. Without triangles there is none. */
export function drawModel(
  surfaces: readonly ModelSurface[],
  width: number,
  height: number,
  feeds?: Feeds,
): ModelView[] {
  const parts = partsOf(surfaces);
  if (parts.length === 0) return [];
  const target = parts.filter(({ role }) => !surrounds(role));
  const view = (subject: string, shown: readonly Part[], [theta, phi]: readonly [number, number]): ModelView => ({
    drawing: drawView(shown, viewFrom(theta, phi), feeds?.ports ?? [], width, height),
    caption: `${subject} from θ\u00a0=\u00a0${theta}°, φ\u00a0=\u00a0${signed(String(phi))}°. Extent\u00a0in\u00a0x,\u00a0y,\u00a0z: ${formatExtent(shown)}.`,
    legend: [...shown.map(legendEntry), ...(feeds ? [PORT_LEGEND] : [])],
  });
  if (feeds) {
    const antenna = target.length > 0 ? target : parts;
    const [theta, phi] = anglesOf(tellingDirection(meshesOf(antenna), feeds.broadside));
    const oblique =
      theta % 180 === 0 ? ([Math.abs(theta - 55), -60] as const) : ([Math.abs(theta - 25), phi + 35] as const);
    return [view('The whole model', parts, oblique), view('The antenna', antenna, [theta, phi])];
  }
  const whole = view('The whole model', parts, WHOLE_VIEW);
  return target.length > 0 ? [whole, view('The target', target, TARGET_VIEW)] : [whole];
}

/** The broadside, unless strips or plates are seen edge-on from there: then the axis from which most is seen. */
function tellingDirection(meshes: readonly Float32Array[], broadside: Vector): Vector {
  const directions = [broadside, ...AXIAL_VIEWS];
  const areas = directions.map(() => 0);
  for (const corners of meshes) {
    for (let at = 0; at < corners.length / 3; at += 3) {
      const [a, b, c] = [0, 1, 2].map((corner) => vectorAt(corners, at + corner));
      const normal = cross(minus(b, a), minus(c, a));
      directions.forEach((direction, i) => (areas[i] += Math.abs(dot(normal, direction))));
    }
  }
  const most = Math.max(...areas);
  return areas[0] >= EDGE_ON * most ? broadside : directions[areas.indexOf(most)];
}

/** In whole degrees. From a pole, x runs to the right. */
function anglesOf([x, y, z]: Vector): [theta: number, phi: number] {
  const [theta, phi] = [Math.atan2(Math.hypot(x, y), z), Math.atan2(y, x)].map((a) => Math.round((a * 180) / Math.PI));
  return [theta, theta % 180 === 0 ? -90 : phi + 0];
}

function portDot([x, y]: Point): Mark {
  const points = Array.from({ length: 12 }, (_, i): Point => [
    x + 1.9 * Math.cos((i * Math.PI) / 6),
    y + 1.9 * Math.sin((i * Math.PI) / 6),
  ]);
  return { kind: 'path', points, closed: true, fill: PORT_COLOUR, stroke: { colour: COLOURS.paper, width: 0.5 } };
}

const PORT_LEGEND = {
  text: 'port',
  swatch: { width: 6, height: SWATCH_HEIGHT, marks: [portDot([3, SWATCH_HEIGHT / 2])] },
};

function portMarks(ports: Feeds['ports'], camera: Camera, canvas: Canvas, pointsPerSample: number): Mark[] {
  const { right, down, near, origin, scale } = camera;
  return ports.flatMap(({ centre }, port) => {
    const [column, row, depth] = times(
      minus([dot(right, centre), dot(down, centre), dot(near, centre)], origin),
      scale,
    );
    const cover = canvas.solidDepth[Math.round(row) * canvas.width + Math.round(column)];
    if (!(cover - depth < PORT_DEPTH * canvas.width)) return [];
    const [x, y] = [SIDE_MARGIN + column * pointsPerSample, row * pointsPerSample];
    const isNumbered = ports.length > 1 && ports.length <= MOST_NUMBERED_PORTS;
    return [portDot([x, y]), ...(isNumbered ? onPaper(String(port + 1), [x, y - 7], COLOURS.ink) : [])];
  });
}

const meshesOf = (parts: readonly Part[]): Float32Array[] => parts.flatMap(({ meshes }) => meshes);

function drawView(parts: readonly Part[], basis: Basis, ports: Feeds['ports'], width: number, height: number): Drawing {
  const box = { x: SIDE_MARGIN, y: 0, width: width - 2 * SIDE_MARGIN, height: height - FOOT_MARGIN };
  const [columns, rows] = [box.width, box.height].map((length) => Math.round(length * PIXELS_PER_POINT));
  const canvas = createCanvas(columns * SAMPLES_PER_PIXEL, rows * SAMPLES_PER_PIXEL);
  const layer = createLayer(canvas.width, canvas.height);
  const camera = fitCamera(basis, meshesOf(parts), canvas.width, canvas.height);
  for (const { role, meshes, finish } of parts) {
    // The far edges of an enclosure show where the target stands within it.
    for (const side of surrounds(role) ? (['far', 'near'] as const) : (['near'] as const)) {
      rasterise(layer, meshes, camera, side);
      paint(canvas, layer, finish);
    }
  }
  const marks: Mark[] = [
    { kind: 'image', box, png: encodePng(columns, rows, toPixels(canvas)) },
    ...portMarks(ports, camera, canvas, box.width / canvas.width),
    ...triad(camera, [22, height - 22]),
    ...scaleBar((camera.scale * box.width) / canvas.width, [width - 4, height - 6]),
  ];
  return { width, height, marks };
}

function triad({ right, down }: Camera, [x, y]: Point): Mark[] {
  return ['x', 'y', 'z'].flatMap((name, axis): Mark[] => {
    const foreshortening = Math.hypot(right[axis], down[axis]);
    if (foreshortening < 0.05) return [];
    const [dx, dy] = [right[axis] / foreshortening, down[axis] / foreshortening];
    const at = (along: number, aside = 0): Point => [x + along * dx - aside * dy, y + along * dy + aside * dx];
    const length = 16 * foreshortening;
    return [
      line(at(0), at(length - 2), PEN),
      {
        kind: 'path',
        points: [at(length), at(length - 3.5, 1.4), at(length - 3.5, -1.4)],
        closed: true,
        fill: PEN.colour,
      },
      label(name, at(length + 4.5), 'middle', COLOURS.ink),
    ];
  });
}

function scaleBar(pointsPerMetre: number, [right, y]: Point): Mark[] {
  const metres = roundStep(26 / pointsPerMetre, 1);
  const left = right - metres * pointsPerMetre;
  const points: Point[] = [
    [left, y - 2],
    [left, y + 1.5],
    [right, y + 1.5],
    [right, y - 2],
  ];
  return [{ kind: 'path', points, stroke: PEN }, label(formatLengths([metres]), [left - 4, y], 'end', COLOURS.ink)];
}

function formatExtent(parts: readonly Part[]): string {
  const { size } = boundsOf(meshesOf(parts));
  // The thickness that single precision gives a flat plate is not a dimension.
  return formatLengths(size.map((length) => (length > 1e-6 * Math.max(...size) ? length : 0)));
}

function formatLengths(metres: readonly number[]): string {
  const largest = Math.max(...metres);
  const [unit, factor] = largest >= 0.9999 ? ['m', 1] : largest >= 0.9999e-3 ? ['mm', 1e3] : ['µm', 1e6];
  return `${metres.map((length) => formatNumber(length * factor, 3)).join('\u00a0×\u00a0')}\u00a0${unit}`;
}

function legendEntry(part: Part): LegendEntry {
  const { name, role } = part;
  const hex = (value: number): string => Math.round(value).toString(16).padStart(2, '0');
  const fill = `#${seenColour(part).map(hex).join('')}`;
  const box = { x: 0.5, y: 0.5, width: 10, height: SWATCH_HEIGHT - 1 };
  const marks = [rectangle(box, { fill, stroke: { colour: COLOURS.frame, width: 0.5 } })];
  return { text: name === role ? name : `${name} (${role})`, swatch: { width: 11, height: SWATCH_HEIGHT, marks } };
}
