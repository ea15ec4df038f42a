export const USAGE = `Edgewave computes radar cross sections and conformal antennas.

Usage:
  edgewave [PROJECT | MESH]
      Opens the application, in a browser where it cannot have a window.
  edgewave serve [PROJECT] [--port N] [--folder DIR]
      Serves the application to a browser on this machine, and prints its address.
      It reaches only the files in DIR (default: the project's folder, or this one).
  edgewave solve PROJECT [--study NAME] [--out DIR] [--fresh] [ENGINE] [--json]
      Runs a project's studies, and writes their CSV files and the report.
      The default output folder is NAME.results beside the project.
      A solve that was stopped resumes where it was, unless --fresh is given.
  edgewave recombine PROJECT [--study NAME] [--out DIR] [--json]
      Applies a driven study's present excitation to its stored run, with no solve.
  edgewave submit PROJECT [--study NAME] [--out DIR] [--tasks N] [CLUSTER] [--wait] [--json]
      Spreads the frequencies or angles over the tasks of a Slurm job array.
      With --wait it also waits for them, and collects the results.
  edgewave status | cancel PROJECT [--job N] [--out DIR] [--json]
      Shows how the project's jobs stand; or stops one (default: the newest).
  edgewave retry PROJECT [--job N] [--out DIR] [CLUSTER] [--wait] [--json]
      Sends a job's unfinished tasks again. They go on from where they stopped.
  edgewave collect PROJECT [--job N] [--out DIR] [--wait] [--json]
      Writes a job's results, as solve would.
  edgewave inspect MESH [--json]
      Shows the counts, groups, size and quality of a UNV, MSH or STL file.
  edgewave verify [ID...] [ENGINE] [--json]
      Checks the solver against closed forms and physical laws.
  edgewave --help | --version

ENGINE:
  --threads N                 worker threads (default: one for each processor)
  --backend native|embedded   the system's BLAS and METIS, or the built-in WebAssembly
                              (default: native where a BLAS is found)
  --memory GIB                refuse a study that needs more (default: what is free)

CLUSTER, for each task (submit also takes --backend):
  --threads N                 default: 4, or all that a node has if that is fewer
  --memory GIB, --time TIME   TIME is minutes, H:MM:SS or DAYS-HOURS (default: from the estimate)
  --partition NAME, --account NAME
  --at-once N                 the most tasks that may run together

Exit status: 0 done, 1 a solve or a verification failed, 2 bad input.

Try: edgewave solve resources/examples/metal-sphere.edgewave.json`;
