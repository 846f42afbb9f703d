package shell

import (
	"os/exec"
	"strings"
	"testing"
)

func TestTheShellReadsTheWordsBack(t *testing.T) {
	words := []string{"--k=1,10", "", "BELA*", "it's", "a b", "$HOME", "~", "a\nb", `\"`, "κ", "a;b", "#"}
	out, err := exec.Command("sh", "-c", "printf '%s|' "+Join(words...)).Output()
	if want := strings.Join(words, "|") + "|"; err != nil || string(out) != want {
		t.Errorf("the shell read %q (%v), want %q", out, err, want)
	}
	if got := Join("kspbench", "--k=1,10"); got != "kspbench --k=1,10" {
		t.Errorf("plain words are spelled %s", got)
	}
}
