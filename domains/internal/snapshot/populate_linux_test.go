package snapshot

import (
	"bufio"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/domains/internal/inputtest"
	"github.com/kspbench/kspbench/internal/textfile"
)

// residentKiB returns how much of the file with this name is mapped in.
func residentKiB(t *testing.T, name string) (kib int) {
	maps, err := os.Open("/proc/self/smaps")
	if err != nil {
		t.Skip(err)
	}
	defer maps.Close()
	found := false
	for lines := bufio.NewScanner(maps); lines.Scan(); {
		found = found || strings.HasSuffix(lines.Text(), name)
		if n, _ := fmt.Sscanf(lines.Text(), "Rss: %d", &kib); found && n == 1 {
			return kib
		}
	}
	t.Fatalf("%s is not mapped", name)
	return 0
}

func TestPrefaultMapsInOnlyItsSections(t *testing.T) {
	const kib = 8 << 10
	s, err := Format{Extension: "test", Parse: func(*textfile.Scanner) ([][]byte, error) {
		return [][]byte{{1}, make([]byte, kib<<10), make([]byte, kib<<10)}, nil
	}}.Open(t.TempDir(), "", inputtest.File(t, "a", ""))
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	before := residentKiB(t, s.Name)
	s.Prefault(2)
	if after := residentKiB(t, s.Name); before >= kib/2 || after < kib || after >= 2*kib {
		t.Errorf("%d KiB were resident, and %d after one section of %d", before, after, kib)
	}
}
