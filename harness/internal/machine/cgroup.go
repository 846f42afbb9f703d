package machine

import (
	"io/fs"
	"iter"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
)

// cgroup is the folder of a control group.
type cgroup struct {
	root fs.FS
	dir  string
	// unified is set in version 2, which has other names for its files.
	unified bool
}

// cgroups yields the control groups of a controller that enclose this process.
func cgroups(root fs.FS, controller string) iter.Seq[cgroup] {
	return func(yield func(cgroup) bool) {
		membership, _ := fs.ReadFile(root, "proc/self/cgroup")
		for line := range strings.Lines(string(membership)) {
			fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
			if len(fields) < 3 || fields[1] != "" && !slices.Contains(strings.Split(fields[1], ","), controller) {
				continue
			}
			// In version 1 the controller's name leads to its mount, if only by a link.
			mount, unified := "sys/fs/cgroup", fields[1] == ""
			if !unified {
				mount = path.Join(mount, controller)
			}
			// A container may see its own group at the mount point, whatever the
			// path says, so the way up passes over folders that do not exist.
			for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
				if !yield(cgroup{root, path.Join(mount, group), unified}) {
					return
				}
				if group == "/" {
					break
				}
			}
		}
	}
}

// read returns the content of one of the group's files, which is empty if it lacks that file.
func (g cgroup) read(name string) string {
	text, _ := fs.ReadFile(g.root, path.Join(g.dir, name))
	return strings.TrimSpace(string(text))
}

// cgroupRoom returns the least memory that any enclosing control group has left.
func cgroupRoom(root fs.FS) int64 {
	least := int64(math.MaxInt64)
	for g := range cgroups(root, "memory") {
		// held is the key in memory.stat of what cannot be reclaimed.
		limits, held := []string{"memory.limit_in_bytes"}, "total_rss"
		if g.unified {
			limits, held = []string{"memory.max", "memory.high"}, "anon"
		}
		room := int64(math.MaxInt64)
		for _, name := range limits {
			// No limit is spelled "max".
			if limit, err := strconv.ParseInt(g.read(name), 10, 64); err == nil {
				room = min(room, limit)
			}
		}
		for line := range strings.Lines(g.read("memory.stat")) {
			if value, ok := strings.CutPrefix(strings.TrimSpace(line), held+" "); ok {
				bytes, _ := strconv.ParseInt(value, 10, 64)
				room -= bytes
			}
		}
		least = min(least, room)
	}
	return least
}

// cgroupProcessors returns how many processors the least quota of any enclosing
// control group keeps busy without being throttled, and at least one. The Go
// runtime rounds a quota up, and never below two.
func cgroupProcessors(root fs.FS) int {
	least := math.MaxInt
	for g := range cgroups(root, "cpu") {
		quotaText, periodText, _ := strings.Cut(g.read("cpu.max"), " ")
		if !g.unified {
			quotaText, periodText = g.read("cpu.cfs_quota_us"), g.read("cpu.cfs_period_us")
		}
		// No quota is spelled "max" or -1.
		quota, _ := strconv.Atoi(quotaText)
		if period, _ := strconv.Atoi(periodText); quota > 0 && period > 0 {
			least = min(least, max(quota/period, 1))
		}
	}
	return least
}
