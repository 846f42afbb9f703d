package machine

import (
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestSiblingsShareACore(t *testing.T) {
	root := files(map[string]string{
		"sys/devices/system/cpu/cpu0/topology/thread_siblings_list": "0,4\n",
		"sys/devices/system/cpu/cpu1/topology/thread_siblings_list": "1,5\n",
		"sys/devices/system/cpu/cpu4/topology/thread_siblings_list": "0,4\n",
	})
	// Processor 5 is not allowed, and nothing is known of 6 and 7.
	if diff := cmp.Diff([][]int{{0, 4}, {1}, {6}, {7}}, groupSiblings(root, []int{0, 1, 4, 6, 7})); diff != "" {
		t.Error(diff)
	}
}
