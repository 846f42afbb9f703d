package slurm

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestScriptKeepsPathsAsText(t *testing.T) {
	for _, name := range []string{
		"plain", "two words", `it's "so"`, "$(echo x) `echo y` $HOME", `back\slash\`, "50%a;b&c|d*?[e]~#!", "line\n#SBATCH --mem=0\nexit 3", "κ\t'",
	} {
		dir := filepath.Join(t.TempDir(), name)
		program := filepath.Join(dir, "program")
		if err := os.Mkdir(dir, 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(program, []byte("#!/bin/sh\nprintf '%s\\0' \"$@\"\n"), 0o777); err != nil {
			t.Fatal(err)
		}
		for _, shell := range []string{"sh", "bash"} {
			cmd := exec.Command(shell)
			cmd.Stdin, cmd.Env = strings.NewReader(job{dir, "job"}.script(program)), []string{"SLURM_ARRAY_TASK_ID=7"}
			got, err := cmd.CombinedOutput()
			if want := TaskCommand + "\x00" + dir + "\x00job\x007\x00"; err != nil || string(got) != want {
				t.Errorf("%s passed %q, %v; want %q", shell, got, err, want)
			}
		}
	}
}
