package main

import (
	"compress/gzip"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// contents returns the names and the unpacked text of all files below a folder.
func (c *campaign) contents(dir string) string {
	var all strings.Builder
	c.must(filepath.WalkDir(c.path(dir), func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		name := strings.TrimPrefix(path, c.dir+"/")
		var text io.Reader = strings.NewReader(c.read(name))
		if strings.HasSuffix(name, ".gz") {
			text, err = gzip.NewReader(text)
			c.must(err)
		}
		fmt.Fprintln(&all, name)
		_, err = io.Copy(&all, text)
		return err
	}))
	return all.String()
}

func (c *campaign) move(from, to string) { c.must(os.Rename(c.path(from), c.path(to))) }

func TestMerge(t *testing.T) {
	c := newCampaign(t)
	c.plan("algorithms: [BELA0, K0], k: [1, 2]")
	c.run(0)
	c.move("out", "a")
	c.write("g.test", "0 2 5\n1 1 5\n")
	c.plan("algorithms: [BELA0], k: [2, 3]")
	c.run(0)
	c.write(c.glob("out/records/*")[0], regexp.MustCompile(`"machine":"\w+"`).ReplaceAllString(checksums.ReplaceAllString(c.read(c.glob("out/records/*")[0]), ""), `"machine":"other"`))
	c.move("out", "b")

	before := c.contents("a") + c.contents("b")
	for range 2 {
		c.finish(c.command("merge", "a", "b", "a", "--out", "out"), 0, "holds 7 runs", "0 have conflicting")
		c.wantRecords(7)
	}
	want := []string{"0 BELA0 1 4", "0 BELA0 2 5", "0 BELA0 3 6", "0 K0 1 4", "0 K0 2 5", "0 (2) BELA0 2 3", "0 (2) BELA0 3 4"}
	if got := c.table("instance", "algorithm", "k", "cost"); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if !strings.Contains(c.read("out/tables/roadmap/dimacs/tiny.brute-force.runtime.tex"), "2 machines") || c.contents("a")+c.contents("b") != before {
		t.Error("the table does not name the mixed machines, or a source has changed")
	}
	c.finish(c.command("merge", "a", "b", "--out", "./b"), 2, "never changed")
	c.finish(c.command("merge", "a", "nowhere", "--out", "new"), 2, "not a results folder")

	// Another graph under the same name is kept apart, and another answer is wrong.
	c.must(os.RemoveAll(c.path("out")))
	c.write("g.gr", strings.Replace(campaignGraph, "a 1 2 3", "a 1 2 9", 1))
	c.run(0)
	c.move("out", "other")
	c.must(os.CopyFS(c.path("out"), os.DirFS(c.path("a"))))
	c.editRecords(`"cost":4,"digest":"`, `"cost":3,"digest":"f`)
	c.move("out", "liar")
	c.finish(c.command("merge", "a", "other", "liar", "--out", "out"), 1, `one is now "tiny (2)"`, "1 have conflicting")
	if statuses := strings.Join(c.table("status"), " "); strings.Count(statuses, "wrong") != 1 || strings.Count(statuses, "ok") != 7 {
		t.Error(statuses)
	}
}

func TestExport(t *testing.T) {
	c := newCampaign(t)
	c.must(os.MkdirAll(c.path("home/alice/my graphs"), 0o777))
	c.move("g.gr", "home/alice/my graphs/g.gr")
	failing := c.solver("x", `test $k = 1 && walks && exit; echo "File \"$PWD/x.py\" of alice@uni.example.org, on $(hostname), for Alice in /scratch/jdoe42/: $2" >&2; exit 1`)
	c.write("m.yaml", fmt.Sprintf(`# By alice.
version: 1
slurm:
  account: famous-lab

# The site.
  partition: famous-lab-short
experiments:
  - {name: tiny, domain: roadmap, graph: "%s/home/alice/my graphs/g.gr", instances: g.test, k: [1, 2], algorithms: [BELA0, %s]}
`, c.dir, strings.Replace(failing, `"{k}"`, `"{k}", "{graph}"`, 1)))
	c.finish(c.runCommand("--one-pass"), 1)
	rows := c.table("algorithm", "k", "status", "seconds", "chain", "sweep")
	c.move("out", "a")
	unpack := func(flags ...string) string {
		c.must(os.RemoveAll(c.path("out")))
		c.finish(c.command(append([]string{"export", "a", "--out", "out.tar.gz"}, flags...)...), 0, "holds 4 runs")
		c.must(exec.Command("tar", "-C", c.dir, "-xzf", c.path("out.tar.gz")).Run())
		c.finish(c.command("report", "out"), 1)
		if got := c.table("algorithm", "k", "status", "seconds", "chain", "sweep"); !slices.Equal(got, rows) || len(c.glob("out/records/*.gz")) != 1 {
			t.Errorf("the archive has %q, want %q in one compressed file", got, rows)
		}
		c.finish(c.command("compare", "a", "out"), 0)
		return c.contents("out")
	}

	const repeat = "kspbench run manifests/m.yaml --data data --out again --one-pass"
	if unpack(); c.read("out/manifests/m.yaml") != c.read("m.yaml") || !strings.Contains(c.read("out/README.md"), repeat) {
		t.Errorf("the manifest or its command is missing:\n%s", c.read("out/README.md"))
	}
	host, _ := os.Hostname()
	text := unpack("--anonymous")
	for _, secret := range []string{regexp.QuoteMeta(c.dir), "TestExport", "(?i)alice", "my graphs", "uni.example", "famous-lab", "jdoe42", `(on |"host":")` + regexp.QuoteMeta(host) + `\b`} {
		if found := regexp.MustCompile(".{0,60}" + secret + ".{0,60}").FindString(text); found != "" {
			t.Errorf("the anonymous archive has %s", found)
		}
	}
	// Its manifest still works, with the files beside it.
	for from, to := range map[string]string{"home/alice/my graphs/g.gr": "g.gr", "g.test": "g.test", "x.sh": "x.sh"} {
		c.move(from, "out/manifests/"+to)
	}
	c.finish(c.command("run", "out/manifests/m.yaml", "--out", "out", "--one-pass"), 1, "0 runs to make")
	c.finish(c.command("export", "a", "--out", "a.zip"), 2, "ends in .tar.gz")
}

func TestMergedClaimsFollowTheirSeries(t *testing.T) {
	c := newCampaign(t)
	for _, n := range []string{"1", "9"} {
		c.plan("k: [1], algorithms: [" + c.solver("x", `walks; echo '{"expansions": `+n+`}'`) + "]")
		c.write("m.yaml", c.read("m.yaml")+"claims: [{text: It is "+n+"., experiments: tiny, metric: expansions, of: {algorithm: x, k: 1}, min: "+n+", max: "+n+"}]\n")
		c.run(0)
		c.move("out", n)
	}
	c.finish(c.command("merge", "1", "9", "--out", "out"), 0, `one is now "x (2)"`)
	if claims := c.read("out/claims.md"); strings.Count(claims, "**holds**") != 2 {
		t.Error(claims)
	}
}
