# Submits each job of the workflow with sbatch (Snakemake 7).
# sbatch takes a partition and an account from SBATCH_PARTITION and SBATCH_ACCOUNT.
cluster: >-
  mkdir -p slurm-logs &&
  sbatch --parsable --job-name=dnacmp-{rule} --output=slurm-logs/%x-%j.out
  --cpus-per-task={threads} --mem={resources.mem_mb} --time={resources.runtime}
cluster-status: job-status
cluster-cancel: scancel
jobs: 200
max-status-checks-per-second: 2
latency-wait: 60
keep-going: true
rerun-incomplete: true
