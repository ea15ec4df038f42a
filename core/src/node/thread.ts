// The entry of a solver thread. Importing the methods defines their tasks.
import '../methods/registry.ts';
import '../numerics/kernels/rate.ts';
import '../results/document/model-views.ts';
import { serveTasks } from './worker-pool.ts';

serveTasks();
