import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellPieces, entityCount } from '../../src/fem/patch.ts';
import { layOut } from '../../src/fem/space.ts';
import { buildTopology } from '../../src/mesh/topology.ts';
import { meshCube } from '../../src/methods/fem/cases/resonator.ts';
import { eliminationTree } from '../../src/numerics/direct/elimination-tree.ts';
import { planFactorization } from '../../src/numerics/direct/plan.ts';
import { listAt, sequence } from '../../src/numerics/integers.ts';
import { alongFaces } from '../../src/numerics/ordering/cells/dissection.ts';
import { LeastCut } from '../../src/numerics/ordering/cells/least-cut.ts';
import { Parts } from '../../src/numerics/ordering/cells/parts.ts';
import { nestedDissection } from '../../src/numerics/ordering/dissection.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { ball } from '../support.ts';

function layoutOf(mesh, order, arrange = (cells) => cells) {
  const { topology } = buildTopology(mesh);
  const couplings = cellPieces(topology, arrange(topology.solids)).map(({ patch }) => ({ patch, fields: [0] }));
  return layOut(entityCount(topology), [{ family: 'Hcurl', order }], couplings);
}

const dissect = alongFaces(() => expect.unreachable('the graph has cells'));

test.each([
  ['mixed cells', () => ball({ mixed: true, body: true })],
  ['one cell', () => meshCube(1, 'hexahedron', (point) => point)],
  ['cells that all lie in one place', () => meshCube(4, 'wedge', () => [1, 2, 3])],
])('every vertex is ordered once, for %s', (_, mesh) => {
  const { graph } = layoutOf(mesh(), 3);
  expect(dissect(graph).sort()).toEqual(sequence(graph.weight.length));
});

test('the interior of a cell is eliminated without fill', () => {
  const mesh = ball({ mixed: true, body: true });
  const { graph, vertexOf } = layoutOf(mesh, 3);
  const { reach } = eliminationTree(graph, dissect(graph));
  const interiors = vertexOf[0].subarray(-mesh.cellLabels.length).filter((vertex) => vertex >= 0);
  const coupled = (vertex) => listAt(graph, vertex).reduce((sum, other) => sum + graph.weight[other], 0);
  expect(interiors.length).toBeGreaterThan(100);
  expect(interiors.filter((vertex) => reach[vertex] > coupled(vertex))).toHaveLength(0);
});

test('a rough cut through a block of bricks is pulled flat', () => {
  const n = 12;
  const { cells } = layoutOf(
    meshCube(n, 'hexahedron', (point) => point),
    1,
  ).graph;
  const least = new LeastCut(new Parts(cells));
  fc.assert(
    fc.property(fc.nat(), fc.nat(2), fc.nat(1), (seed, axis, small) => {
      const random = seededRandom(seed);
      const side = Uint8Array.from(sequence(n ** 3), (cell) =>
        Number(cells.centres[3 * cell + axis] + (1.5 * (random() - 0.5)) / n > 0.5),
      );
      least.solve(0, side.length, side);
      least.writeSides(small, side);
      const crossed = cells.neighbours.filter((other, at) => other >= 0 && side[other] > side[Math.floor(at / 6)]);
      expect(crossed).toHaveLength(n * n);
    }),
    { seed: 1, numRuns: 12 },
  );
});

test('a far corner, which crowds all other cells into one slice, does not spoil the cuts', () => {
  const scattered = (cells) => cells.map((_, i) => cells[(197 * i) % cells.length]);
  const drawnOut = (point) => (point.every((x) => x === 1) ? [1e5, 1, 1] : point);
  const [even, graded] = [(point) => point, drawnOut].map((place) => {
    const { graph } = layoutOf(meshCube(8, 'hexahedron', place), 1, scattered);
    return planFactorization(graph, dissect(graph), 1).plan.flops;
  });
  // Halving the cells as they come would cost many times as much.
  expect(graded).toBeLessThan(1.5 * even);
});

test('cutting along faces takes fewer operations than cutting the graph', () => {
  const { graph } = layoutOf(ball({ divisions: 3, layers: 2, curved: false }), 2);
  const [faces, general] = [dissect, nestedDissection].map((order) => planFactorization(graph, order(graph), 1).plan);
  expect(faces.flops).toBeLessThan(general.flops);
});
