# Submits each job of the workflow with sbatch (Snakemake 8 and later, which prefer this file to config.yaml).
# It needs snakemake-executor-plugin-cluster-generic. It follows that plugin's documentation; only version 7 has been run.
# sbatch takes a partition and an account from SBATCH_PARTITION and SBATCH_ACCOUNT.
executor: cluster-generic
cluster-generic-submit-cmd: >-
  mkdir -p slurm-logs &&
  sbatch --parsable --job-name=dnacmp-{rule} --output=slurm-logs/%x-%j.out
  --cpus-per-task={threads} --mem={resources.mem_mb} --time={resources.runtime}
cluster-generic-status-cmd: job-status
cluster-generic-cancel-cmd: scancel
jobs: 200
max-status-checks-per-second: 2
latency-wait: 60
keep-going: true
rerun-incomplete: true
