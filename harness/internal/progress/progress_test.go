package progress

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestPlainLinesAreFew(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		m := StartRuns(&out, 541_940)
		m.Add(100)
		time.Sleep(8 * time.Hour)
		if done := m.Stop(); done != 100 {
			t.Errorf("counted %d runs, want 100", done)
		}
		lines := strings.Split(strings.TrimSpace(out.String()), "\n")
		if want := "100 of 541,940 runs in 10s, about 15h03m left"; lines[0] != want {
			t.Errorf("the first line is %q, want %q", lines[0], want)
		}
		if len(lines) < 90 || len(lines) > 110 || strings.ContainsAny(out.String(), "\x1b\r") {
			t.Errorf("a night gave %d lines:\n%s", len(lines), &out)
		}
	})
}

func TestNamedWorkHasALineEveryTenSeconds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var out strings.Builder
		m := Start(&out, "roadmap/NY.gr", 9000, func(done int64) string { return Bytes(done, 9000) })
		m.Reach(2000)
		time.Sleep(15 * time.Second)
		m.Add(4000)
		time.Sleep(6 * time.Second)
		m.Stop()
		if want := "roadmap/NY.gr: 2.0 kB of 9.0 kB\nroadmap/NY.gr: 6.0 kB of 9.0 kB\n"; out.String() != want {
			t.Errorf("got %q, want %q", &out, want)
		}
	})
}
