#!/bin/sh
# Usage: slurm-task.sh FOLDER COMMAND...
# One task of a job array. Runs COMMAND, and leaves its log and how it ended in FOLDER, since Slurm soon forgets.
files=$1/$SLURM_ARRAY_TASK_ID
shift
exec >>"$files.log" 2>&1
# Slurm may run a task again, as after a node's failure.
rm -f "$files.end"

# How many processes the kernel has killed in this control group for want of memory, under version 2 or 1.
memory_kills() {
  group() { sed -n "s/^[0-9]*:$1://p" /proc/self/cgroup; }
  cat "/sys/fs/cgroup$(group '')/memory.events" "/sys/fs/cgroup/memory$(group memory)/memory.oom_control" |
    sed -n 's/^oom_kill //p'
} 2>/dev/null

# Slurm stops a task by sending SIGTERM to all its processes. This one stays to write that down.
stopped=false
trap 'stopped=true' TERM
began=$(date +%s)
kills=$(memory_kills)
"$@"
status=$?
starved=false
[ "$(memory_kills)" = "$kills" ] || starved=true
printf '{"status":%d,"seconds":%d,"stopped":%s,"starved":%s}\n' \
  "$status" "$(($(date +%s) - began))" "$stopped" "$starved" >"$files.end"
exit "$status"
