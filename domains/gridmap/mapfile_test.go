package gridmap

import (
	"runtime"
	"strings"
	"testing"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/inputtest"
)

const sample = "type octile\nheight 3\nwidth 5\nmap\n.@..G\n..T.S\nOW...\n"

func file(t testing.TB, text, variant, ruleSet string) domains.Settings {
	return domains.Settings{Variant: variant, Values: map[string]string{mapKey: inputtest.File(t, "île.map", text), rulesKey: ruleSet}}
}

func digest(t *testing.T, text, variant, ruleSet string) string {
	return inputtest.Open(t, Domain, file(t, text, variant, ruleSet)).Digest()
}

func TestSpellingsGiveOneDigest(t *testing.T) {
	want, spellings := digest(t, sample, "octile", "movingai"), inputtest.Spellings(sample)
	spellings["lower case"] = strings.ToLower(sample)
	spellings["another header, other letters"] = "width 5\nheight 3\nmap\n.@...\n..@..\n@@...\n"
	for name, text := range spellings {
		t.Run(name, func(t *testing.T) {
			if got := digest(t, text, "Octile", "MovingAI"); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}

func TestDigestsFollowContent(t *testing.T) {
	seen := map[string]bool{}
	for _, text := range []string{sample, strings.Replace(sample, "W", ".", 1)} {
		for _, variant := range variants {
			for _, ruleSet := range ruleSets {
				seen[digest(t, text, variant, ruleSet)] = true
			}
		}
	}
	if len(seen) != 8 {
		t.Errorf("eight spaces have the digests %v", seen)
	}
}

func TestRefusals(t *testing.T) {
	const header = "height 2\nwidth 2\nmap\n"
	for _, c := range [][3]string{
		{"", ":1: ", "empty or cut off"},
		{"type octile\nheight 2\n", ":2: ", "cut off"},
		{"height 2\nmap\n", ":2: ", "lacks"},
		{"height 2\nheight 2\n", ":2: ", "height is repeated"},
		{"height 2.5\n", ":1: ", "not a whole number"},
		{"height 0\n", ":1: ", "limit"},
		{"width 4000000000\n", ":1: ", "limit"},
		{"height 2\nwidth 2\n..\n", ":3: ", `or "map", but found ".."`},
		{"height 32768\nwidth 32768\nmap\n..\n", ":4: ", "row has 2 cells"},
		{header + "..\n", ":4: ", "ends after 1 rows"},
		{header + "..\n.", ":5: ", "row has 1 cells"},
		{header + "...\n..\n", ":4: ", "row has 3 cells"},
		{header + "..\n..\n..\n", ":6: ", "more rows"},
		{header + "..\n.█\n", ":5: ", "unknown cell '█' at x = 1"},
		{inputtest.Gzip(sample)[:30], ":1: ", "gzip stream is cut off"},
	} {
		settings := file(t, c[0], "", "")
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Domain.Open(settings)
		runtime.ReadMemStats(&after)
		inputtest.WantError(t, err, settings.Values[mapKey], c[1], c[2])
		if allocated := after.TotalAlloc - before.TotalAlloc; allocated > 4<<20 {
			t.Errorf("refusing %q took %d bytes", c[0], allocated)
		}
	}
}

// FuzzMap holds whatever is accepted to the whole contract.
func FuzzMap(f *testing.F) {
	f.Add(sample, "0,0", uint8(1))
	f.Add("width 1\nheight 2\nmap\n.\nt # x", "(0 1)", uint8(2))
	f.Fuzz(func(t *testing.T, text, cell string, mode uint8) {
		settings := file(t, text, variants[mode&1], ruleSets[mode>>1&1])
		opened, err := Domain.Open(settings)
		if err != nil {
			inputtest.WantLocated(t, err, settings.Values[mapKey])
			return
		}
		if in, err := opened.Instance(cell, cell); err == nil {
			inputtest.CheckProblem(t, inputtest.Problem(t, opened, in.From, in.To, true), len(opened.(*space).grid.moves))
		}
	})
}

func TestWaterIsCrossedButNotJoinedToLand(t *testing.T) {
	const lake = "height 4\nwidth 5\nmap\nE....\n.WWW.\n..WW.\n.....\n"
	opened := inputtest.Open(t, Domain, file(t, lake, octileVariant, "movingai"))
	for ends, want := range map[[2]string]float64{{"0,1", "4,1"}: 60, {"1,1", "3,1"}: 20, {"1,1", "2,2"}: 20, {"1,1", "3,2"}: 24, {"0,0", "1,0"}: 10} {
		p := inputtest.Problem(t, opened, ends[0], ends[1], true)
		inputtest.CheckProblem(t, p, len(opened.(*space).grid.moves))
		if cost, _ := firstWalk(t, p); cost != want {
			t.Errorf("%v costs %v, want %v", ends, cost, want)
		}
	}
	if in, err := opened.Instance("0,1", "1,1"); err != nil || in.Notice == "" {
		t.Errorf("from land to water: %+v, %v", in, err)
	}

	// A smaller lake keeps the runs on land, and not those on water.
	other := inputtest.Open(t, Domain, file(t, strings.Replace(lake, "WWW", "W@W", 1), octileVariant, "movingai"))
	before, _ := opened.Instance("1,1", "3,1")
	if after, _ := other.Instance("1,1", "3,1"); other.Digest() != opened.Digest() || after.Region == before.Region {
		t.Errorf("%s and %+v became %s and %+v", opened.Digest(), before, other.Digest(), after)
	}
}
