// What the page may import of jobs on a cluster.
export {
  clusterOptions,
  isMishap,
  isUnderWay,
  pauseMilliseconds,
  type ClusterOptions,
  type JobStatus,
} from './options.ts';
export { describeResources, describeTasks, groupTasks } from './wording.ts';
