package proc

import (
	"os"
	"os/exec"
	"slices"
	"testing"
	"time"
)

func TestBothListingsFindGrandchildren(t *testing.T) {
	cmd := exec.Command("sh", "-c", "sleep 600 & echo; wait")
	output, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	_, _ = output.Read(make([]byte, 1))
	found, scanned := Descendants(os.Getpid()), childrenByScan()
	if len(found) != 2 || found[0] != cmd.Process.Pid || !slices.Equal(scanned(found[0]), found[1:]) {
		t.Errorf("found %v, and by scanning %v", found, scanned(cmd.Process.Pid))
	}
	Kill(func() []int { return found })
	_ = cmd.Wait()
}

func TestStealTimeIsOfTheGivenProcessors(t *testing.T) {
	stat := []byte("cpu  1 0 1 1 0 0 0 90 0 0\ncpu0 1 0 1 1 0 0 0 10 0 0\ncpu1 1 0 1 1 0 0 0 30 0 0\ncpu10 1 0 1 1 0 0 0 50 0 0\nintr 1 2 3 4 5 6 7 8 9 10\n")
	if pinned, mean := stolen(stat, []int{0, 10}), stolen(stat, nil); pinned != 600*time.Millisecond || mean != 300*time.Millisecond {
		t.Errorf("%s of processors 0 and 10, and %s in the mean", pinned, mean)
	}
}
