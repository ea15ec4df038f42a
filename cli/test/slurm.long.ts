// Against a real Slurm: the private cluster of .ci/with-slurm.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { killTask, startCluster, until, whyNoCluster, writeSweep } from '../../core/bench/slurm.ts';
import { projectText, startHost, STUDY, workplace } from '../../electron/test/host-support.ts';
import { edgewave, readColumns, ROOT, scratchFolder } from './support.ts';

const AWKWARD = `a 'b' "c" %j %% $(touch oops) \`touch oops\` ;\\\n#SBATCH é`;

const skipped = whyNoCluster();
if (skipped) console.warn(`The tests on a real Slurm are skipped: ${skipped}.`);

const slurm = (command, ...args) => spawnSync(command, args, { encoding: 'utf8' }).stdout.trim();
const statesOf = ({ tasks }) => tasks.map(({ state }) => state);

function answerOf(...args) {
  const { status, stdout, stderr } = edgewave([...args, '--json']);
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe.skipIf(skipped)('on a real Slurm', () => {
  const scratch = scratchFolder();
  beforeAll(() => startCluster(ROOT));

  test('a sweep with awkward names, one task killed and then retried, equals a local run', async () => {
    const folder = join(scratch, AWKWARD);
    const [project, results] = ['edgewave.json', 'results'].map((ending) => join(folder, `${AWKWARD}.${ending}`));
    mkdirSync(folder);
    writeSweep(ROOT, project, AWKWARD, 8);
    const local = answerOf('solve', project, '--threads', '1', '--out', join(scratch, 'local'));
    const sent = answerOf('submit', project, '--tasks', '2', '--threads', '1', '--at-once', '1', '--time', '1:00:00');
    expect(slurm('squeue', '-h', '-o', '%l %c')).toMatch(/^1:00:00 1$/m);
    // The job has its own copies.
    writeFileSync(project, 'edited');
    rmSync(join(folder, 'metal-sphere.unv'));
    await killTask(sent.folder);

    const early = edgewave(['collect', project, '--wait']);
    expect(early.status).toBe(1);
    expect(early.stderr).toMatch(/of 32 points \(.*Hz.*\) are not solved\. Task 0: killed\. It got SIGKILL\./);
    expect(readdirSync(results)).toEqual(['cluster']);

    const collected = answerOf('retry', project, '--wait');
    const [job] = answerOf('status', project).jobs;
    expect([job.state, job.tasks.map(({ attempt }) => attempt)]).toEqual(['collected', [2, 1]]);
    expect(readFileSync(job.tasks[0].log, 'utf8')).toMatch(/resuming: \d+ of 16 points/);
    const [ours, theirs] = [collected, local].map(({ files }) => readFileSync(files[0], 'utf8'));
    expect(ours).toBe(theirs);
    expect(collected.files.length).toBe(local.files.length);
    expect(collected.studies[0].checks).toEqual(local.studies[0].checks);
    expect(readdirSync(join(results, 'runs'))).toHaveLength(1);
    expect([folder, ROOT].filter((place) => existsSync(join(place, 'oops')))).toEqual([]);
  });

  test("cancelling stops the job, and no other that has the job's id", async () => {
    const { project, results } = workplace();
    writeFileSync(project, projectText({ studies: [{ ...STUDY, theta: { from: 0, to: 90, count: 20 } }] }));
    // It takes the whole node, so the tasks wait.
    const other = slurm('sbatch', '--parsable', '--exclusive', '--output=/dev/null', '--wrap=sleep 100');
    await until('the start of the other job', () => slurm('squeue', '-h', '-o', '%T') === 'RUNNING');
    const sent = answerOf('submit', project, '--tasks', '20', '--threads', '1');
    expect(statesOf(sent), 'MaxArraySize is 8').toEqual(Array(8).fill('pending'));

    const record = join(results, 'cluster/1/attempts/1/attempt.json');
    writeFileSync(record, JSON.stringify({ ...JSON.parse(readFileSync(record, 'utf8')), slurmId: other }));
    expect(answerOf('cancel', project)).toMatchObject({ state: 'cancelled', stopped: [0, 1, 2, 3, 4, 5, 6, 7] });
    expect(slurm('squeue', '-h', '-o', '%i %T')).toBe(`${other} RUNNING`);
    slurm('scancel', other);
  });

  test("the application's queue cancels, retries and collects a job, across a restart", async () => {
    const place = workplace();
    const { project, results } = place;
    const first = startHost(place);
    const text = projectText();
    await first.solve(project, text);
    const local = readColumns(join(results, 'cut.csv'));
    rmSync(results, { recursive: true });

    const refused = first.call('submitToCluster', { project, text, options: { partition: 'absent' } });
    await expect(refused).rejects.toMatchObject({ name: 'InputError', message: expect.stringContaining('are: main') });
    const { job } = await first.call('submitToCluster', {
      project,
      text,
      options: { tasks: 2, threads: 1, atOnce: 1 },
    });
    await until('the start of a task', () => existsSync(join(results, 'cluster/1/attempts/1/0.log')), 10);
    await first.call('cancelClusterJob', { project, job });
    await first.host.close();

    const { call } = startHost(place);
    const listed = async () => (await call('listClusterJobs', { project })).jobs[0];
    expect((await listed()).state).toBe('cancelled');
    await call('retryClusterJob', { project, job, options: { atOnce: 2 } });
    await until('the end of the job', async () => (await listed()).state === 'done');
    const ids = await call('collectClusterJob', { project, job });
    expect((await call('listRuns', { project })).runs.map(({ id }) => id)).toEqual(ids);
    // The tasks divided the angles, which changes the rounding; the sphere's cross-polar echo is little else.
    const collected = readColumns(join(results, 'cut.csv'));
    for (const column of ['theta_deg', 'sigma_tt_dbsm', 'phase_tt_deg', 'sigma_pp_dbsm', 'phase_pp_deg'])
      expect(collected[column]).toEqual(local[column].map((value) => expect.closeTo(value, 5)));
  });
});
