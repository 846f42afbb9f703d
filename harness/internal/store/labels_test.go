package store

import (
	"errors"
	"testing"

	"github.com/kspbench/kspbench/internal/results"
)

func TestLabels(t *testing.T) {
	dir := t.TempDir()
	tally := NewTally(dir, []string{"job-1"})
	for i, label := range []string{"job-1", "job-10", "job-1"} {
		w, err := NewLabelledWriter(dir, label)
		if err != nil {
			t.Fatal(err)
		}
		for repetition := range 2 {
			r := results.Record{RunID: results.RunID{Chain: label, K: i + 1, Repetition: repetition}, Outcome: results.Outcome{Status: results.OK}}
			if err := errors.Join(w.Append(r), w.Sync()); err != nil {
				t.Fatal(err)
			}
			if got, want := tally.Added(), 1-i%2; got != want {
				t.Errorf("a record under %s added %d to the tally, want %d", label, got, want)
			}
		}
		if err := w.Close(); err != nil {
			t.Fatal(err)
		}
	}
	if records, err := ReadLabelled(dir, "job-1"); err != nil || len(records) != 4 {
		t.Errorf("%d records under the label, %v; want 4", len(records), err)
	}
	if all, err := Read(dir); err != nil || len(all.Records) != 6 {
		t.Errorf("got %+v, %v; want 6 records", all, err)
	}
}
