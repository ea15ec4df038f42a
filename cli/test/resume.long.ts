import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { startJob } from '../../electron/host/jobs.ts';
import { projectText, startHost, STUDY, workplace } from '../../electron/test/host-support.ts';
import { edgewave, ENTRY, readColumns } from './support.ts';

const band = { ...STUDY, name: '../band', order: 2, frequency: { from: 2e8, to: 3e8, count: 41 }, fields: true };
const TEXT = projectText({ studies: [STUDY, band] });

const piecesIn = (out: string) =>
  fs.existsSync(out) ? fs.readdirSync(out, { recursive: true }).filter((name) => name.endsWith('.pieces')) : [];

const resultsIn = (out: string) =>
  Object.fromEntries(
    fs.readdirSync(out).map((name) => [name, name.startsWith('report') || fs.readFileSync(join(out, name), 'latin1')]),
  );

const verdictsOf = ({ studies }) => studies.map(({ checks, warnings }) => ({ checks, warnings }));

test('a sweep that is killed resumes, and gives the files of an unbroken one', async () => {
  const { home, project } = workplace();
  fs.writeFileSync(project, TEXT);
  const [whole, out, copy] = ['whole', 'out', 'copy'].map((name) => join(home, name));
  const command = (folder: string) => ['solve', project, '--out', folder, '--threads', '1', '--json'];
  const unbroken = edgewave(command(whole));
  expect(unbroken.stderr).not.toContain('resuming');

  const child = spawn(process.execPath, [ENTRY, ...command(out)]);
  const exit = once(child, 'exit');
  let log = '';
  child.stderr.on('data', (text) => (log += text));
  while (!/[5-9]\d%.*band/.test(log) || piecesIn(out).length < 4)
    await Promise.race([setTimeout(2), exit.then(() => expect.unreachable())]);
  child.kill('SIGKILL');
  expect((await exit)[1]).toBe('SIGKILL');
  fs.cpSync(out, copy, { recursive: true });

  // As a power cut might leave it, on a disk that does not flush.
  const torn = piecesIn(out)
    .map((name) => join(out, name))
    .find((file) => fs.readFileSync(file, 'latin1').includes('"202500000 Hz"'));
  fs.truncateSync(torn, 100);
  const resumed = edgewave(command(out));
  expect(resumed.status).toBe(0);
  expect(resumed.stderr).toContain(`${torn} is damaged`);
  expect(resumed.stderr).toContain('cut: resuming: the whole study is done');
  expect(resultsIn(out)).toEqual(resultsIn(whole));
  expect(verdictsOf(JSON.parse(resumed.stdout))).toEqual(verdictsOf(JSON.parse(unbroken.stdout)));
  expect(fs.readFileSync(join(out, 'report.html'), 'utf8')).toContain('came from an earlier run');

  // A changed project takes nothing; undoing the change finds the points again; --fresh discards them.
  const noticesOf = async (text: string, request = {}) => {
    fs.writeFileSync(project, text);
    const notices = [];
    const job = startJob('solve', { project, out: copy, study: band.name, threads: 1, ...request }, (event) => {
      if (event.kind === 'notice') notices.push(event.message);
      if (event.kind === 'progress') void job.cancel();
    });
    await job.answer.catch(() => undefined);
    return notices;
  };
  expect(await noticesOf(TEXT.replace('"pec"', '"pmc"'))).toEqual([]);
  expect(await noticesOf(TEXT)).toEqual([expect.stringMatching(/^resuming: \d+ of 82 points are done$/)]);
  expect(edgewave([...command(copy), '--study', 'cut', '--fresh'])).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('resuming'),
  });
});

test('a solve that is cancelled in the application resumes', async () => {
  const place = workplace();
  const [{ call, jobWhen, ended, solve }, { project, results }] = [startHost(place), place];
  await call('setPreferences', { threads: 1 });
  const text = projectText({ studies: [{ ...band, order: 1, frequency: { ...band.frequency, count: 120 } }] });
  const id = await call('enqueue', { project, text });
  await jobWhen(id, () => piecesIn(results).length > 1);
  await call('removeJob', { id });
  expect((await ended(id)).state).toBe('cancelled');
  const { state, log } = await solve(project, text);
  expect([state, piecesIn(results)]).toEqual(['done', []]);
  expect(log).toContainEqual(expect.objectContaining({ text: expect.stringMatching(/resuming: \d+ of 240 points/) }));
});

test('shares are collected with next to no memory, once all are solved', async () => {
  const { home, project } = workplace();
  fs.writeFileSync(
    project,
    projectText({ studies: [{ ...STUDY, frequency: [2e8, 3e8], theta: [0, 30, 60], fields: true }] }),
  );
  const [whole, out, journal] = ['whole', 'out', 'journal'].map((name) => join(home, name));
  const solve = (request) => startJob('solve', { project, out, journal, threads: 1, ...request }).answer;
  const collect = () => solve({ collect: true, memoryLimit: 1e6, threads: 2 });
  const local = await solve({ out: whole, journal: undefined });
  await Promise.all([0, 1].map((index) => solve({ share: { index, count: 3 } })));
  await expect(collect()).rejects.toThrow('2 of 6 points (200 MHz) are not solved');
  await solve({ share: { index: 2, count: 3 } });
  expect(fs.existsSync(out)).toBe(false);
  const [collected] = (await collect()).studies;
  expect(collected).toMatchObject({
    warnings: local.studies[0].warnings,
    resumed: undefined,
  });
  expect(fs.readdirSync(out)).toEqual(fs.readdirSync(whole));
  // Other blocks of directions round otherwise, which shows in the cross-polar noise of a sphere.
  const [ours, theirs] = [out, whole].map((folder) => readColumns(join(folder, 'cut.csv')));
  for (const column of ['sigma_tt_dbsm', 'phase_tt_deg', 'sigma_pp_dbsm', 'phase_pp_deg'])
    expect(ours[column]).toEqual(theirs[column].map((value) => expect.closeTo(value, 5)));
  expect(fs.readFileSync(join(out, 'report.html'), 'utf8')).toContain('1 thread');
  expect(piecesIn(journal)).not.toEqual([]);
});
