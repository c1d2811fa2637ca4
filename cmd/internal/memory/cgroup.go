package memory

import (
	"io/fs"
	"path"
	"slices"
	"strings"
)

// mount is a tree of control groups in the file system. A container often sees only a branch of it.
type mount struct {
	folder, branch string
	version        int
}

// cgroupLimit returns the lowest limit of the process's control group and its parents, or 0 if there is none.
func cgroupLimit(root fs.FS) (least int64) {
	groups := ownGroups(root)
	for _, m := range cgroupMounts(root) {
		below, ok := strings.CutPrefix(groups[m.version]+"/", strings.TrimSuffix(m.branch, "/")+"/")
		if !ok {
			continue
		}
		for group := path.Clean("/" + below); ; group = path.Dir(group) {
			for _, limit := range limitsIn(root, path.Join(m.folder, group)[1:]) {
				if limit > 0 && (least == 0 || limit < least) {
					least = limit
				}
			}
			if group == "/" {
				break
			}
		}
	}
	return least
}

// limitsIn reads the files of both versions. Version 1 writes a huge number for no limit.
func limitsIn(root fs.FS, folder string) []int64 {
	return []int64{
		numberAfter(read(root, folder+"/memory.max"), ""),
		numberAfter(read(root, folder+"/memory.limit_in_bytes"), ""),
		numberAfter(read(root, folder+"/memory.stat"), "hierarchical_memory_limit "), // covers parents outside the branch
	}
}

// ownGroups returns the group of the process under each version, from lines of the form ID:CONTROLLERS:GROUP.
func ownGroups(root fs.FS) (groups [3]string) {
	for line := range strings.Lines(read(root, "proc/self/cgroup")) {
		switch fields := strings.SplitN(strings.TrimSuffix(line, "\n"), ":", 3); {
		case len(fields) < 3:
		case fields[1] == "":
			groups[2] = fields[2]
		case hasMemoryController(fields[1]):
			groups[1] = fields[2]
		}
	}
	return groups
}

func hasMemoryController(list string) bool {
	return slices.Contains(strings.Split(list, ","), "memory")
}

// cgroupMounts returns the usual places, and those that the kernel lists (proc_pid_mountinfo(5)).
func cgroupMounts(root fs.FS) []mount {
	mounts := []mount{{"/sys/fs/cgroup", "/", 2}, {"/sys/fs/cgroup/memory", "/", 1}}
	unescape := strings.NewReplacer(`\040`, " ", `\134`, `\`).Replace
	for line := range strings.Lines(read(root, "proc/self/mountinfo")) {
		before, after, _ := strings.Cut(line, " - ")
		place, kind := strings.Fields(before), strings.Fields(after)
		if len(place) < 5 || len(kind) < 3 {
			continue
		}
		m := mount{folder: unescape(place[4]), branch: unescape(place[3])}
		switch {
		case kind[0] == "cgroup2":
			m.version = 2
		case kind[0] == "cgroup" && hasMemoryController(kind[2]):
			m.version = 1
		}
		if m.version > 0 && !slices.Contains(mounts, m) {
			mounts = append(mounts, m)
		}
	}
	return mounts
}
