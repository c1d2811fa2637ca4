package memory

import (
	"maps"
	"testing"
	"testing/fstest"
)

const (
	gigabyte         = 1 << 30
	machine, cgroup  = "this machine has", "the cgroup of this job allows"
	noLimitVersion1  = "9223372036854771712\n"
	oneGigabyteText  = "1073741824\n"
	twoGigabytesText = "2147483648\n"
)

// plainMachine has 16 GiB. The process holds 256 MiB of them, and has mapped 1 GiB, of which 512 MiB is data.
var plainMachine = map[string]string{
	"proc/meminfo":     "MemTotal:       16777216 kB\nMemFree:         1000 kB\n",
	"proc/self/status": "Name:\tdnacmp\nVmSize:\t 1048576 kB\nVmRSS:\t  262144 kB\nVmData:\t  524288 kB\n",
	"proc/self/limits": "Limit  Soft Limit  Hard Limit  Units\nMax data size  unlimited  unlimited  bytes\nMax address space  unlimited  unlimited  bytes\n",
}

func TestTightestLimit(t *testing.T) {
	const megabyte = 1 << 20
	oneGigabyteGroup := Limit{cgroup, gigabyte, 720 * megabyte}
	for name, c := range map[string]struct {
		files map[string]string
		want  Limit
	}{
		"no limit": {map[string]string{
			"proc/self/cgroup":                           "4:memory:/\n0::/\n",
			"sys/fs/cgroup/memory.max":                   "max\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": noLimitVersion1,
		}, Limit{machine, 16 * gigabyte, 15120 * megabyte}},
		"ulimit -v": {map[string]string{
			"proc/self/limits": "Max address space   2147483648   unlimited   bytes\n",
		}, Limit{"ulimit -v allows", 2 * gigabyte, 900 * megabyte}},
		"ulimit -v, used up": {map[string]string{
			"proc/self/limits": "Max address space   1073741824   unlimited   bytes\n",
		}, Limit{"ulimit -v allows", gigabyte, 0}},
		"ulimit -d": {map[string]string{
			"proc/self/limits": "Max data size   1073741824   2147483648   bytes\n",
		}, Limit{"ulimit -d allows", gigabyte, 480 * megabyte}},
		"version 2, a container": {map[string]string{
			"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": oneGigabyteText,
		}, oneGigabyteGroup},
		"version 2, a parent": {map[string]string{
			"proc/self/cgroup": "0::/slurm/job_7/step:0\n",
			"sys/fs/cgroup/slurm/job_7/step:0/memory.max": twoGigabytesText,
			"sys/fs/cgroup/slurm/job_7/memory.max":        oneGigabyteText,
			"sys/fs/cgroup/slurm/job_8/memory.max":        "4096\n",
			"sys/fs/cgroup/slurm/memory.max":              "max\n",
		}, oneGigabyteGroup},
		"version 1, a parent, mounted elsewhere": {map[string]string{
			"proc/self/cgroup":                             "5:cpu:/other\n4:blkio,memory:/job_7/step_0\n0::/\n",
			"proc/self/mountinfo":                          `35 31 0:32 / /my\040groups rw shared:9 - cgroup cgroup rw,blkio,memory` + "\n",
			"my groups/job_7/step_0/memory.limit_in_bytes": noLimitVersion1,
			"my groups/job_7/memory.limit_in_bytes":        oneGigabyteText,
			"my groups/other/memory.limit_in_bytes":        "4096\n",
		}, oneGigabyteGroup},
		"version 1, inside the branch that a container sees": {map[string]string{
			"proc/self/cgroup":                               "4:memory:/docker/abc/job\n",
			"proc/self/mountinfo":                            "35 31 0:32 /docker/abc /sys/fs/cgroup/memory ro - cgroup cgroup rw,memory\n",
			"sys/fs/cgroup/memory/job/memory.limit_in_bytes": oneGigabyteText,
			"sys/fs/cgroup/memory/memory.limit_in_bytes":     twoGigabytesText,
		}, oneGigabyteGroup},
		"version 1, a parent out of sight": {map[string]string{
			"proc/self/cgroup":                           "4:memory:/pod/abc\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": noLimitVersion1,
			"sys/fs/cgroup/memory/memory.stat":           "cache 0\nhierarchical_memory_limit " + oneGigabyteText,
		}, oneGigabyteGroup},
	} {
		files, root := maps.Clone(plainMachine), fstest.MapFS{}
		maps.Copy(files, c.files)
		for path, text := range files {
			root[path] = &fstest.MapFile{Data: []byte(text)}
		}
		if got, ok := tightest(root); !ok || got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
	if got, ok := tightest(fstest.MapFS{}); ok {
		t.Errorf("without /proc: %+v", got)
	}
}
