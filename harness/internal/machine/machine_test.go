package machine

import (
	"math"
	"slices"
	"testing"
	"testing/fstest"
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
	c := newCores([]core{{cpus: []int{0, 2}}, {cpus: []int{1, 3}}}, 2)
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

func TestCgroupProcessors(t *testing.T) {
	unified := func(own, above string) map[string]string {
		return map[string]string{"proc/self/cgroup": "0::/a/b\n", "sys/fs/cgroup/a/b/cpu.max": own, "sys/fs/cgroup/a/cpu.max": above}
	}
	legacy := func(quota string) map[string]string {
		return map[string]string{
			"proc/self/cgroup":                    "5:cpu,cpuacct:/docker/1f\n3:cpuset:/\n",
			"sys/fs/cgroup/cpu/cpu.cfs_quota_us":  quota,
			"sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000\n",
		}
	}
	for name, c := range map[string]struct {
		files map[string]string
		want  int
	}{
		"version 2, no quota":           {unified("max 100000\n", "max 100000\n"), math.MaxInt},
		"version 2, one":                {unified("100000 100000\n", "max 100000\n"), 1},
		"version 2, half of one":        {unified("50000 100000\n", ""), 1},
		"version 2, limited further up": {unified("800000 100000\n", "125000 50000\n"), 2},
		"version 1, no quota":           {legacy("-1\n"), math.MaxInt},
		"version 1, one":                {legacy("100000\n"), 1},
	} {
		if got := cgroupProcessors(files(c.files)); got != c.want {
			t.Errorf("%s: %d processors, want %d", name, got, c.want)
		}
	}
}
