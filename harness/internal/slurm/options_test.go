package slurm

import "testing"

func TestOptionsAreReadAsSbatchReadsThem(t *testing.T) {
	for _, arg := range []string{"--cluster=x", "--clusters=x", "--test", "--wra=true", "--job=x", "--arr=1", "-HW", "-vHMx", "-Hofile", "--help", "-V"} {
		if (options{arg}).check() == nil {
			t.Errorf("%s is let through", arg)
		}
	}
	for _, arg := range []string{"--wait-all-nodes=1", "--cluster-constraint=x", "--exclusive", "--export=ALL", "-H", "-pWide", "-Hwnode", "--comment=-W", "--open-mode=append"} {
		if err := (options{arg}).check(); err != nil {
			t.Errorf("%s: %v", arg, err)
		}
	}
	for _, arg := range []string{"--part=long", "-Hplong", "-plong"} {
		if got := (options{"--partition=short", arg}).partition(); got != "long" {
			t.Errorf("%s gives the partition %q", arg, got)
		}
	}
	if (options{"--time-min=5"}).has(option{"--time", "-t"}) {
		t.Error("--time-min is taken for --time")
	}
}

func TestTheAnswerOfSbatch(t *testing.T) {
	for out, want := range map[string][2]string{
		"12\n": {"12", ""}, "a wrapper's words\n12;far\n": {"12", "far"}, "Submitted batch job 12 on cluster far\n": {"12", "far"}, "Usage: sbatch\n": {},
	} {
		if id, cluster := parseSubmission(out); [2]string{id, cluster} != want {
			t.Errorf("%q gives %q and %q", out, id, cluster)
		}
	}
}
