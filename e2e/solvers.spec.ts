import { copyExample, expect, settingsOf, test, treeItem } from './support.ts';

test('chooses a solver for an open region, and the estimate says which runs', async ({ page, folder, serve }) => {
  const study = { name: 'echo', type: 'monostatic', order: 2, frequency: '150 MHz', theta: 0, phi: 0 };
  await serve(copyExample(folder, 'quarter-inlet', { studies: [study] }));
  await treeItem(page, 'echo').click();
  const solver = settingsOf(page).getByLabel('Solver', { exact: true });
  const details = settingsOf(page).getByText(/^(Preconditioner|Tolerance|Block size|Preset|Surface solver)$/);
  await expect(solver).toBeVisible();
  await expect(details).toHaveText([]);
  await solver.selectOption({ label: 'QMR' });
  await expect(details).toHaveText(['Preconditioner', 'Tolerance']);
  await solver.selectOption({ label: 'Multigrid' });
  await expect(details).toHaveText(['Tolerance']);
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(page.getByRole('dialog')).toContainText('Solver: multigrid over order 1, as the study asks.');
});
