package machine

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/shirou/gopsutil/v3/mem"
)

// Memory returns the bytes that workers may take together: what is available
// now, on the machine and in this process's control groups, less a twentieth
// for mapped inputs and for workers that overshoot before they are stopped.
func Memory() (int64, error) {
	v, err := mem.VirtualMemory()
	if err != nil {
		return 0, fmt.Errorf("reading the machine's memory: %w", err)
	}
	room := min(int64(v.Available), cgroupRoom(os.DirFS("/")))
	return max(room-room/20, 1), nil
}

// hierarchy is where one version of control groups keeps its memory figures.
type hierarchy struct {
	mount  string
	limits []string
	// held is the key in memory.stat of what cannot be reclaimed.
	held string
}

// cgroupRoom returns the least room that any enclosing control group has left.
func cgroupRoom(root fs.FS) int64 {
	room := int64(math.MaxInt64)
	membership, _ := fs.ReadFile(root, "proc/self/cgroup")
	for line := range strings.Lines(string(membership)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		if len(fields) < 3 {
			continue
		}
		var h hierarchy
		switch {
		case fields[1] == "":
			h = hierarchy{"sys/fs/cgroup", []string{"memory.max", "memory.high"}, "anon"}
		case slices.Contains(strings.Split(fields[1], ","), "memory"):
			h = hierarchy{"sys/fs/cgroup/memory", []string{"memory.limit_in_bytes"}, "total_rss"}
		default:
			continue
		}
		// A container may see its own group at the mount point, whatever the
		// path says, so the way up passes over folders that do not exist.
		for group := path.Clean("/" + fields[2]); ; group = path.Dir(group) {
			room = min(room, h.room(root, path.Join(h.mount, group)))
			if group == "/" {
				break
			}
		}
	}
	return room
}

func (h hierarchy) room(root fs.FS, dir string) int64 {
	room := int64(math.MaxInt64)
	for _, name := range h.limits {
		text, _ := fs.ReadFile(root, path.Join(dir, name))
		// No limit is spelled "max".
		if limit, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
			room = min(room, limit)
		}
	}
	stat, _ := fs.ReadFile(root, path.Join(dir, "memory.stat"))
	for line := range strings.Lines(string(stat)) {
		if value, ok := strings.CutPrefix(strings.TrimSpace(line), h.held+" "); ok {
			held, _ := strconv.ParseInt(value, 10, 64)
			room -= held
		}
	}
	return room
}
