import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemble } from '../../src/fem/assemble.ts';
import { ElementBasis } from '../../src/fem/element-basis.ts';
import { coefficientOf, couplingOf, curlCurl, mass } from '../../src/fem/form.ts';
import { cellPieces, entityCount, sidePieces } from '../../src/fem/patch.ts';
import { layOut, spacesOf } from '../../src/fem/space.ts';
import { TermQuadrature } from '../../src/fem/term-quadrature.ts';
import { buildTopology } from '../../src/mesh/topology.ts';
import { analyseFronts } from '../../src/numerics/direct/fronts.ts';
import { sequence } from '../../src/numerics/integers.ts';
import { embeddedKernels } from '../../src/numerics/kernels/embedded.ts';
import { quadrature } from '../../src/numerics/quadrature.ts';
import { seededRandom } from '../../src/numerics/random.ts';
import { graphOfCliques, numberVertices } from '../../src/numerics/sparse/graph.ts';
import { findEntry, matrixOfGraph } from '../../src/numerics/sparse/matrix.ts';
import { tensorOf } from '../../src/numerics/tensor.ts';
import { inlinePool } from '../../src/numerics/threads.ts';
import { ball } from '../support.ts';

const kernels = embeddedKernels();

function shuffled(count, random) {
  const keys = Array.from({ length: count }, random);
  return sequence(count).sort((a, b) => keys[a] - keys[b]);
}

/** Some cells and one side of each, with lossy anisotropic terms, and a second field on the sides. */
function problem(curved, order) {
  const random = seededRandom(order);
  const { topology } = buildTopology(ball({ divisions: 1, layers: 3, curved }));
  const cells = topology.solids.filter((_, i) => i % 9 === 0);
  const [volume] = cellPieces(topology, cells);
  const [surface] = sidePieces(
    topology,
    cells.map((cell) => 6 * cell + (cell % 4)),
  );
  // A curved patch may have straight elements.
  volume.patch.geometry.fill(0, 12, 30);
  const any = () =>
    coefficientOf(
      Array.from(cells, () => {
        const entries = Array.from({ length: 9 }, () => [random() - 0.5, random() - 0.5]);
        return tensorOf((i, j) => entries[3 * Math.min(i, j) + Math.max(i, j)]);
      }),
    );
  const across = { test: [0, 'value'], trial: [1, 'derivative'], coefficient: any() };
  const forms = [
    { patch: volume.patch, terms: [curlCurl(any()), mass(any())] },
    { patch: surface.patch, terms: [mass(any()), curlCurl(any()), across, mass(any(), 1)] },
  ];
  const fields = ['Hcurl', 'H1'].map((family) => ({ family, order }));
  const layout = layOut(entityCount(topology), fields, forms.map(couplingOf));
  const firstUnknown = numberVertices(layout.graph, shuffled(layout.graph.weight.length, random));
  return { forms, spaces: spacesOf(layout, firstUnknown), blank: () => matrixOfGraph(layout.graph, firstUnknown) };
}

/** Term by term and entry by entry. */
function addByQuadrature(matrix, spaces, { patch, terms }) {
  for (const term of terms) {
    const integrator = new TermQuadrature(patch, spaces, term);
    const bases = [term.test, term.trial].map(
      ([field]) => new ElementBasis(patch, spaces[field], quadrature(patch.shape, 0)),
    );
    const [rows, columns] = bases.map(({ dofs }) => dofs);
    for (let element = 0; element < patch.count; element++) {
      const local = new Float64Array(2 * rows.length * columns.length);
      integrator.add(element, local, kernels);
      for (const basis of bases) basis.findDofs(element);
      for (let at = 0; at < local.length / 2; at++) {
        const [row, column] = [rows[Math.floor(at / columns.length)], columns[at % columns.length]];
        if (term.test[0] === term.trial[0] && column < row) continue;
        const entry = findEntry(matrix, Math.min(row, column), Math.max(row, column));
        for (const part of [0, 1]) matrix.values[2 * entry + part] += local[2 * at + part];
      }
    }
  }
}

test.each([
  [1, false],
  [2, true],
  [3, false],
])('reference matrices give what quadrature does, at order %i (curved: %s)', async (order, curved) => {
  const { forms, spaces, blank } = problem(curved, order);
  expect(forms[0].patch.curved).toBe(curved);
  for (const form of forms) {
    const [fast, plain] = [blank(), blank()];
    await assemble(inlinePool(kernels), fast, spaces, [form]);
    addByQuadrature(plain, spaces, form);
    const size = plain.values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const error = plain.values.reduce((most, value, i) => Math.max(most, Math.abs(value - fast.values[i])), 0);
    expect(error / size).toBeLessThan(1e-13);
  }
});

test('the stars of cliques give the fronts that the whole graph does', () => {
  const cliques = fc.array(fc.array(fc.nat(29), { maxLength: 6 }), { maxLength: 25 });
  fc.assert(
    fc.property(cliques, fc.nat(), fc.nat(4), (lists, seed, kept) => {
      const random = seededRandom(seed);
      const start = Int32Array.from([0, ...lists.map((_, i) => lists.slice(0, i + 1).flat().length)]);
      const weight = Int32Array.from({ length: 30 }, () => 1 + 20 * random());
      const graph = graphOfCliques(weight, { start, items: Int32Array.from(lists.flat()) });
      const order = shuffled(30 - kept, random);
      expect(analyseFronts(graph, order)).toEqual(analyseFronts({ ...graph, items: graph.items.slice() }, order));
    }),
    { seed: 1, numRuns: 40 },
  );
});
