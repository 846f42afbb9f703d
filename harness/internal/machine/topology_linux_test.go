package machine

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/kspbench/kspbench/internal/results"
)

func TestSiblingsShareACore(t *testing.T) {
	root := files(map[string]string{
		"sys/devices/system/cpu/cpu0/topology/thread_siblings_list": "0,4\n",
		"sys/devices/system/cpu/cpu1/topology/thread_siblings_list": "1,5\n",
		"sys/devices/system/cpu/cpu4/topology/thread_siblings_list": "0,4\n",
	})
	// Processor 5 is not allowed, and nothing is known of 6 and 7.
	want := []core{{cpus: []int{0, 4}}, {cpus: []int{1}}, {cpus: []int{6}}, {cpus: []int{7}}}
	if diff := cmp.Diff(want, groupSiblings(root, []int{0, 1, 4, 6, 7}), cmp.AllowUnexported(core{})); diff != "" {
		t.Error(diff)
	}
}

func TestPerformanceCoresComeFirst(t *testing.T) {
	// The caller is most likely on one of the efficiency cores, which Take must not prefer.
	root := files(map[string]string{
		"sys/devices/cpu_core/cpus":                                   "100-101,103\n",
		"sys/devices/cpu_atom/cpus":                                   "0-99\n",
		"sys/devices/system/cpu/cpu100/topology/thread_siblings_list": "100-101\n",
		"sys/devices/system/cpu/cpu101/topology/thread_siblings_list": "100-101\n",
	})
	c := newCores(groupSiblings(root, []int{0, 1, 100, 101, 102, 103}), 64)
	if c.Default() != 2 || c.Count() != 5 || c.Kind(nil) != results.EitherCore {
		t.Errorf("%d workers by default and %d at most, and an unpinned one is on %q", c.Default(), c.Count(), c.Kind(nil))
	}
	for i, want := range []results.CoreKind{results.PerformanceCore, results.PerformanceCore, results.EfficiencyCore} {
		if cpus, _ := c.Take(); c.Kind(cpus) != want {
			t.Errorf("worker %d got %v, of the kind %q", i+1, cpus, c.Kind(cpus))
		}
	}
	if two, three := c.Notice(2), c.Notice(3); !strings.Contains(two, "only its 2 performance cores, not its 3 eff") || !strings.Contains(three, "some runs go on its slower") {
		t.Errorf("the notices are %q and %q", two, three)
	}

	c = newCores(groupSiblings(root, []int{0, 1}), 64)
	if c.Default() != 2 || c.Kind(nil) != results.EfficiencyCore || !strings.Contains(c.Notice(2), "only its efficiency") {
		t.Errorf("with efficiency cores alone: %d workers on %q, and %q", c.Default(), c.Kind(nil), c.Notice(2))
	}
	c = newCores(groupSiblings(files(nil), []int{0, 1}), 1)
	if c.Default() != 1 || c.Kind([]int{0}) != "" || c.Notice(1) != "" {
		t.Errorf("with equal cores and a quota of one: %d workers on %q, and %q", c.Default(), c.Kind([]int{0}), c.Notice(1))
	}
}
