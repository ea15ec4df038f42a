import { existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { parseArguments } from '../../cli/src/arguments.ts';
import { edgewave } from '../../cli/test/support.ts';
import { spanOf } from '../../core/src/methods/shares.ts';
import { dealOut, firstResources, retryResources } from '../host/cluster/sharing.ts';
import { judge } from '../host/cluster/verdict.ts';
import { ranges } from '../host/cluster/wording.ts';
import { projectText, startHost, STUDY, workplace } from './host-support.ts';
import { mockSlurm } from './mock-slurm.ts';

afterEach(() => vi.unstubAllEnvs());

test('every point of every study falls to one task, and no task is idle', () => {
  const work = fc.record({
    rows: fc.integer({ min: 1, max: 7 }),
    columns: fc.integer({ min: 1, max: 5 }),
    seconds: fc.nat(99),
  });
  const property = fc.property(
    fc.array(work, { minLength: 1, maxLength: 3 }),
    fc.integer({ min: 1, max: 40 }),
    (sizes, wanted) => {
      const works = sizes.map((size, i) => ({ ...size, study: String(i), bytes: 0 }));
      const tasks = dealOut(works, wanted).map((shares) =>
        shares.flatMap((share) =>
          Array.from({ length: works[share.study].rows }, (_, row) => {
            const { first, count } = spanOf(works[share.study], row, share);
            return Array.from({ length: count }, (_, i) => `${share.study} ${row} ${first + i}`);
          }).flat(),
        ),
      );
      const points = works.reduce((sum, { rows, columns }) => sum + rows * columns, 0);
      expect([tasks.flat().length, new Set(tasks.flat()).size]).toEqual([points, points]);
      expect(tasks.filter((task) => task.length > 0)).toHaveLength(Math.min(wanted, points));
    },
  );
  fc.assert(property, { seed: 6 });
});

test('lists of tasks are written as sbatch reads them', () => {
  expect([[0], [0, 1, 2], [1, 3, 4, 9], [0, 1, 5, 6, 7]].map(ranges)).toEqual(['0', '0-2', '1,3-4,9', '0-1,5-7']);
});

test('a time is read as sbatch reads it', () => {
  const minutes = (time) => parseArguments(['submit', 'p', '--time', time]).resources.minutes;
  expect(['90', '1:30', '2:05:00', '1-2', '1-0:10', '1-0:0:30'].map(minutes)).toEqual([
    90, 1.5, 125, 1560, 1450, 1440.5,
  ]);
  for (const time of ['0', '2h', '1:2:3:4']) expect(() => minutes(time)).toThrow(/--time/);
});

test('a task asks for the estimate and a margin, and on a retry for more of what ran out, within a node', () => {
  const works = [{ study: 's', rows: 10, columns: 1, bytes: 2 ** 32, seconds: 6000 }];
  const node = { processors: 8, mebibytes: 8000, minutes: 200 };
  const first = firstResources(works, dealOut(works, 4), { threads: 2 }, node);
  // The longest task has three of the ten rows: 30 minutes.
  expect(first).toMatchObject({ mebibytes: 1.25 * 4096 + 256, minutes: 3 * 30 + 10 });
  expect(retryResources(first, [{ state: 'killed' }], {}, node)).toEqual(first);
  expect(retryResources(first, [{ state: 'timed-out' }], {}, node)).toEqual({ ...first, minutes: 200 });
  expect(retryResources(first, [{ state: 'out-of-memory' }], {}, node)).toEqual({ ...first, mebibytes: 8000 });
  expect(retryResources(first, [], { memory: 2 }, node)).toMatchObject({ mebibytes: 2048, memoryLimit: 2 ** 31 });
  const unmetered = firstResources(works, dealOut(works, 4), { threads: 2 }, { ...node, mebibytes: undefined });
  expect([unmetered.mebibytes, unmetered.memoryLimit]).toEqual([undefined, undefined]);
});

const ended = (status, more = {}) => ({ ending: { status, seconds: 5, stopped: false, starved: false, ...more } });
const row = (state) => ({ row: { state, reason: 'None' } });

test.each([
  ['done', { ...ended(0), slurmAnswered: false }],
  ['pending', row('PENDING')],
  ['pending', { ...ended(143, { stopped: true }), ...row('REQUEUED') }],
  ['running', row('COMPLETING')],
  ['running', row('COMPLETED')],
  ['running', row('A_LATER_STATE')],
  ['unknown', { slurmAnswered: false }],
  ['unknown', { ...ended(143, { stopped: true }), slurmAnswered: false }],
  ['failed', { ...ended(1), slurmAnswered: false }],
  ['failed', row('FAILED')],
  ['killed', {}],
  ['killed', ended(137)],
  ['killed', row('NODE_FAIL')],
  ['timed-out', row('TIMEOUT')],
  ['timed-out', ended(143, { stopped: true, seconds: 610 })],
  ['out-of-memory', row('OUT_OF_MEMORY')],
  ['out-of-memory', ended(137, { starved: true })],
  ['out-of-memory', { ...ended(1), log: 'Error: the solve stopped unexpectedly (Array buffer allocation failed).\n' }],
  ['cancelled', row('CANCELLED')],
  ['cancelled', ended(143, { stopped: true })],
  ['cancelled', { wasCancelled: true }],
])('a task is %s, given %j', (state, evidence) => {
  expect(judge({ slurmAnswered: true, wasCancelled: false, limitMinutes: 10, log: '', ...evidence }).state).toBe(state);
});

test('without Slurm, submit says so and writes nothing', () => {
  const { project, results, home } = workplace();
  const { status, stderr } = edgewave(['submit', project], { PATH: home });
  expect([status, existsSync(results)]).toEqual([2, false]);
  expect(stderr).toMatch(/sbatch was not found.*login node/);
});

describe.skipIf(process.platform === 'win32')('with mock commands', () => {
  function setUp() {
    const place = workplace();
    const slurm = mockSlurm(join(place.outside, 'bin'));
    vi.stubEnv('PATH', slurm.PATH);
    const { call } = startHost(place);
    const job = { project: place.project, job: 1 };
    const text = projectText({ studies: [{ ...STUDY, frequency: [2e8, 3e8, 4e8] }] });
    const submit = (options) => call('submitToCluster', { project: place.project, text, options });
    const list = () => call('listClusterJobs', { project: place.project });
    const states = async () => (await list()).jobs[0].tasks.map(({ state }) => state);
    return { ...place, slurm, call, job, submit, list, states };
  }

  test('a job outlives what Slurm remembers, and a controller that is away', async () => {
    const { slurm, call, job, submit, list, states, results, outside } = setUp();
    await submit({ threads: 1, account: 'a b;$(c)' });
    expect(slurm.flags()).toMatchObject({ array: '0-2', account: 'a b;$(c)', output: '/dev/null' });
    slurm.queue('TIMEOUT', 'RUNNING', 'PENDING');
    expect(await states()).toEqual(['timed-out', 'running', 'pending']);
    await expect(call('deleteClusterJob', job)).rejects.toThrow(/Cancel it first/);

    slurm.queue();
    slurm.fail('squeue', 'squeue: error: Unable to contact slurm controller (connect failure)');
    expect(await states()).toEqual(['timed-out', 'unknown', 'unknown']);
    await expect(call('retryClusterJob', { ...job, options: {} })).rejects.toThrow(/Unable to contact/);
    slurm.fail('squeue');
    slurm.answer('scontrol', 'ClusterName = another');
    expect((await list()).jobs[0]).toMatchObject({ state: 'unknown', problem: 'this job is on the cluster "mock"' });
    slurm.answer('scontrol', 'ClusterName = mock');

    writeFileSync(join(results, 'cluster/1/mesh/ball.unv'), 'edited');
    expect(slurm.run(1)).toBe(2);
    slurm.queue(undefined, undefined, 'PENDING');
    expect((await list()).jobs[0].tasks[1]).toMatchObject({
      state: 'failed',
      message: expect.stringMatching(/copy of the mesh has changed/),
    });

    await call('cancelClusterJob', job);
    expect(slurm.argumentsOf('scancel')).toEqual([`--user=${process.getuid()}`, `--name=${slurm.flags()['job-name']}`]);
    slurm.queue();
    expect(await states()).toEqual(['timed-out', 'failed', 'cancelled']);

    symlinkSync(join(outside, 'ball.unv'), join(results, 'cluster/1/attempts/1/2.log'));
    expect(await list()).toEqual({ jobs: [], problems: [expect.stringMatching(/may hold no links/)] });
    rmSync(join(results, 'cluster/1/attempts/1/2.log'));
    const record = join(results, 'cluster/1/job.json');
    writeFileSync(record, readFileSync(record, 'utf8').replace('"format":1', '"format":2'));
    expect((await list()).problems).toEqual([expect.stringMatching(/a later version/)]);
  });

  test('a job that Slurm refuses leaves nothing', async () => {
    const { slurm, submit, results } = setUp();
    await expect(submit({ memory: 9 })).rejects.toThrow(/nodes have 7.81 GiB/);
    slurm.fail('sbatch', 'sbatch: error: Batch job submission failed: Invalid account specified');
    await expect(submit({ threads: 1 })).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringMatching(/Invalid account/),
    });
    expect(existsSync(results)).toBe(false);
  });

  test('points that were lost after their task had ended can be retried', async () => {
    const { call, job, submit, states, results } = setUp();
    await submit({ threads: 1, tasks: 1 });
    writeFileSync(join(results, 'cluster/1/attempts/1/0.end'), JSON.stringify(ended(0).ending));
    expect(await states()).toEqual(['done']);
    await expect(call('collectClusterJob', job)).rejects.toThrow(/6 of 6 points .* lost or damaged/);
    expect(await call('retryClusterJob', { ...job, options: {} })).toEqual([0]);
  });
});
