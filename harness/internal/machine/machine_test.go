package machine

import (
	"math"
	"slices"
	"testing"
	"testing/fstest"
	"time"
)

func files(texts map[string]string) fstest.MapFS {
	root := fstest.MapFS{}
	for name, text := range texts {
		root[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return root
}

func TestEqualNodesHaveEqualMemory(t *testing.T) {
	for reportedMiB, wantGiB := range map[uint64]uint64{31_890: 32, 31_902: 32, 32_768: 32, 24_105: 24, 515_600: 512, 385_400: 384} {
		if got := nominal(reportedMiB << 20); got != wantGiB<<30 {
			t.Errorf("%d MiB counts as %d bytes, want %d GiB", reportedMiB, got, wantGiB)
		}
	}
}

func TestCgroupRoom(t *testing.T) {
	for name, c := range map[string]struct {
		files map[string]string
		want  int64
	}{
		"no control groups": {nil, math.MaxInt64},
		"version 2, limited further up": {map[string]string{
			"proc/self/cgroup":              "0::/a/b\n",
			"sys/fs/cgroup/a/b/memory.max":  "max\n",
			"sys/fs/cgroup/a/b/memory.stat": "anon 10\n",
			"sys/fs/cgroup/a/memory.max":    "1000\n",
			"sys/fs/cgroup/a/memory.stat":   "anon 100\nfile 800\nanon_thp 50\n",
		}, 900},
		"version 2, throttled": {map[string]string{
			"proc/self/cgroup":          "0::/\n",
			"sys/fs/cgroup/memory.max":  "1000\n",
			"sys/fs/cgroup/memory.high": "700\n",
		}, 700},
		"version 1, in a container": {map[string]string{
			"proc/self/cgroup":                           "5:cpu,cpuacct:/docker/1f\n4:memory:/docker/1f\n0::/\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "2000\n",
			"sys/fs/cgroup/memory/memory.stat":           "rss 1\ntotal_rss 500\ntotal_rss_huge 7\n",
		}, 1500},
	} {
		if got := cgroupRoom(files(c.files)); got != c.want {
			t.Errorf("%s: room is %d, want %d", name, got, c.want)
		}
	}
}

func TestEachCoreIsTakenOnce(t *testing.T) {
	c := &Cores{cores: [][]int{{0, 2}, {1, 3}}, taken: make([]bool, 2)}
	first, release := c.Take()
	second, _ := c.Take()
	if len(first) != 2 || len(second) != 2 || first[0] == second[0] {
		t.Fatalf("took %v and %v", first, second)
	}
	if third, _ := c.Take(); third != nil {
		t.Errorf("took %v with no core free", third)
	}
	release()
	if again, _ := c.Take(); !slices.Equal(again, first) {
		t.Errorf("took %v after releasing %v", again, first)
	}
}

func TestWarnings(t *testing.T) {
	// Samples dated in the future keep the monitor from taking real ones.
	at := time.Now().Add(time.Hour)
	for name, c := range map[string]struct {
		next       sample
		wall, idle time.Duration
		want       []string
	}{
		"quiet":                 {sample{at, 4.2, 4096}, time.Second, 30 * time.Millisecond, nil},
		"short run":             {sample{at, 1, 0}, 5 * time.Millisecond, 3 * time.Millisecond, nil},
		"kept off its core":     {sample{at, 1, 0}, time.Second, 400 * time.Millisecond, []string{Busy}},
		"overloaded":            {sample{at, 9, 0}, time.Second, 0, []string{Busy}},
		"pages going in or out": {sample{at, 1, 50 << 20}, time.Second, 0, []string{Swapping}},
	} {
		m := &Monitor{cpus: 4, last: sample{at: at.Add(-time.Second)}}
		m.observe(c.next)
		if got := m.Warnings(c.wall, c.idle); !slices.Equal(got, c.want) {
			t.Errorf("%s: warnings are %q, want %q", name, got, c.want)
		}
	}
}
