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
		m := Start(&out, 541_940)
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
