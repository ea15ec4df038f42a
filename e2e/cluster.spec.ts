import { join } from 'node:path';
import { mockSlurm } from '../electron/test/mock-slurm.ts';
import { copyExample, expect, expectAccessible, test, treeItem } from './support.ts';

const { PATH } = process.env;
test.afterEach(() => void (process.env.PATH = PATH));
test.skip(process.platform === 'win32', 'The mock of Slurm needs a shell.');

test('sends a study to the cluster, retries a task, and collects the run', async ({ page, folder, serve }) => {
  const slurm = mockSlurm(join(folder, '../slurm'));
  process.env.PATH = slurm.PATH;
  const study = { name: 'band', type: 'monostatic', order: 1, frequency: [3e8, 3.1e8], theta: [0, 45, 90], phi: 0 };
  await serve(copyExample(folder, 'metal-sphere', { studies: [study] }));
  const [dialog, jobs] = [page.getByRole('dialog'), page.getByRole('list', { name: 'Jobs' })];

  await treeItem(page, 'band').click();
  await page.keyboard.press('ControlOrMeta+Enter');
  await dialog.getByRole('button', { name: 'On the cluster…' }).click();
  await dialog.getByLabel('Threads').fill('1');
  await dialog.getByLabel('Partition').fill('absent');
  await dialog.getByRole('button', { name: 'Send' }).click();
  await expect(dialog).toContainText('Its partitions are: short, long.');
  await expectAccessible(page);
  await dialog.getByLabel('Partition').fill('long');
  // The mock's queue is empty until the job has a name, so it does not answer until then.
  slurm.fail('squeue', 'Unable to contact slurm controller');
  await dialog.getByRole('button', { name: 'Send' }).click();
  await expect(page.getByRole('region', { name: 'Tasks' })).toContainText('Slurm could not be asked');
  expect(slurm.flags()).toMatchObject({ array: '0-1', partition: 'long', 'cpus-per-task': '1' });

  slurm.queue('RUNNING', 'TIMEOUT');
  slurm.fail('squeue');
  await expect(jobs).toContainText('1 running, 1 timed out');
  await expectAccessible(page);
  slurm.run(0);
  await jobs.getByRole('button', { name: /^Retry/ }).click();
  slurm.fail('squeue', 'Unable to contact slurm controller');
  await dialog.getByLabel('Time limit').fill('45');
  await expect(jobs).toContainText('1 done, 1 timed out');
  await dialog.getByRole('button', { name: 'Retry' }).click();
  await expect(dialog).toHaveCount(0);
  expect(slurm.flags()).toMatchObject({ array: '1', time: '45', partition: 'long' });
  slurm.run(1);

  await jobs.getByRole('button', { name: /^Collect/ }).click();
  await expect(jobs).toContainText('Collected');
  await expect(page.getByLabel('Cursor A', { exact: true })).toBeVisible();
});
