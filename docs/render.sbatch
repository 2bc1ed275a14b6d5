#!/bin/sh
# Renders a sequence as a Slurm job array. Each task takes one shard, and is safe to kill, requeue or repeat.
#
#   sbatch --array=1-40 render.sbatch look.cube 'scans/reel1.%07d.dpx' 'print/reel1.%07d.dpx' [more options of apply]
#
# To repeat some tasks alone, say how many shards there are:
#
#   SHARDS=40 sbatch --array=7,31 render.sbatch ...
#
#SBATCH --job-name=colorpipe
#SBATCH --array=1-8
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --output=colorpipe-%A_%a.log
set -eu

if [ $# -lt 3 ]; then
  echo "usage: sbatch --array=1-N render.sbatch LUT INPUT OUTPUT [options of colorpipe apply]" >&2
  exit 2
fi
lut=$1 input=$2 output=$3
shift 3

# With any array but 1-N, the number of tasks is not the number of shards, and frames would be left out.
if [ -z "${SHARDS:-}" ] && [ "$SLURM_ARRAY_TASK_MIN-$SLURM_ARRAY_TASK_MAX" != "1-$SLURM_ARRAY_TASK_COUNT" ]; then
  echo "render.sbatch: the array must be 1-N, or else SHARDS must say N." >&2
  exit 2
fi

# Every task uses the CPU engine, since nodes with and without a GPU could differ by a code.
exec colorpipe apply --lut "$lut" "$input" -o "$output" \
  --shard "$SLURM_ARRAY_TASK_ID/${SHARDS:-$SLURM_ARRAY_TASK_COUNT}" --skip-existing \
  --engine cpu --threads "${SLURM_CPUS_PER_TASK:-1}" "$@"
