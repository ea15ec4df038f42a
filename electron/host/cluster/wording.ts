// Jobs and tasks in words, the same in a terminal and in the page.
import { formatBytes, formatDuration, plural } from '@edgewave/core/messages';
import { isMishap, TASK_STATES, type JobStatus, type TaskState, type TaskStatus } from './options.ts';

/** `0-3,7`, of rising numbers. */
export const ranges = (numbers: readonly number[]): string =>
  numbers
    .map((number, i) => {
      if (numbers[i - 1] !== number - 1) return `${i > 0 ? ',' : ''}${number}`;
      return numbers[i + 1] === number + 1 ? '' : `-${number}`;
    })
    .join('');

export const taskList = (tasks: readonly number[]): string => `${tasks.length > 1 ? 'tasks' : 'task'} ${ranges(tasks)}`;

const inWords = (state: TaskState): string => state.replaceAll('-', ' ');

/** `2 done, 1 timed out`. */
export const describeTasks = (tasks: readonly Pick<TaskStatus, 'state'>[]): string =>
  TASK_STATES.flatMap((state) => {
    const count = tasks.filter((task) => task.state === state).length;
    return count > 0 ? [`${count} ${inWords(state)}`] : [];
  }).join(', ');

export const describeResources = ({ threads, mebibytes, minutes, partition }: JobStatus['resources']): string =>
  [plural(threads, 'thread'), mebibytes && formatBytes(mebibytes * 2 ** 20), `up to ${formatDuration(60 * minutes)}`]
    .filter(Boolean)
    .join(', ') + (partition ? `, in the partition ${partition}` : '');

interface TaskGroup extends Pick<TaskStatus, 'state' | 'message'> {
  readonly tasks: string;
  readonly words: string;
  /** Of the first, where it is worth reading. */
  readonly log?: string;
}

/** Tasks that stand alike, together. */
export function groupTasks(all: readonly TaskStatus[]): TaskGroup[] {
  const groups = new Map<string, TaskStatus[]>();
  for (const task of all) {
    const key = `${task.state} ${task.message}`;
    if (!groups.get(key)?.push(task)) groups.set(key, [task]);
  }
  return [...groups.values()].map((group) => {
    const [{ state, message, log }] = group;
    const tasks = taskList(group.map(({ task }) => task));
    return {
      tasks,
      state,
      words: inWords(state),
      message,
      log: isMishap(state) && state !== 'cancelled' ? log : undefined,
    };
  });
}
