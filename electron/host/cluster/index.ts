// Jobs on a Slurm cluster, for the command line.
export { cancel, collect, waitFor } from './finish.ts';
export type { ClusterOptions, JobStatus } from './options.ts';
export { chooseJob, listJobs, readJob, type Job, type Place } from './record.ts';
export { statusOf } from './status.ts';
export { retry, submit } from './submit.ts';
export { describeResources, describeTasks, groupTasks, taskList } from './wording.ts';
