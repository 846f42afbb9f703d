package plan

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kspbench/kspbench/harness/internal/manifest"
	"github.com/kspbench/kspbench/harness/internal/worker"
)

// external resolves a solver's command. Its digest covers all that the solver
// is given, other than the states, moves and costs, which the chain's ID has.
func (l *loader) external(src *source, m *manifest.Experiment, a manifest.Algorithm, values map[string]string) (*worker.External, error) {
	args := slices.Clone(a.Command)
	for i := range args {
		var err error
		if args[i], err = expandHome(args[i]); err != nil {
			return nil, a.At.Errorf("%w", err)
		}
	}
	program := args[0]
	if strings.ContainsRune(program, filepath.Separator) {
		program = beside(src, program)
	}
	program, err := exec.LookPath(program)
	if err != nil {
		return nil, a.At.Errorf("%q cannot be started: %w; name a program on the PATH, or an executable file by its path from the manifest, such as ./solver", a.Name, errors.Unwrap(err))
	}

	if err := checkInterpreter(program); err != nil {
		return nil, a.At.Errorf("%q cannot be started: %w", a.Name, err)
	}

	parts := slices.Clone(a.Command)
	paths := []string{program}
	for _, arg := range args[1:] {
		paths = append(paths, beside(src, arg))
		if _, value, found := strings.Cut(arg, "="); found {
			paths = append(paths, beside(src, value))
		}
	}
	for i, path := range paths {
		if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
			continue
		}
		digest, err := l.digestFile(path)
		if err != nil {
			return nil, a.At.Errorf("%w", err)
		}
		parts = append(parts, fmt.Sprint("file ", i, " ", digest))
	}

	for _, key := range m.Domain.Keys {
		if key.Required || !worker.Mentions(a.Command, key.Name) {
			continue
		}
		value := values[key.Name]
		switch {
		case value == "" && len(key.Choices) > 0:
			value = key.Choices[0]
		case value == "":
			return nil, a.At.Errorf("the command of %q uses {%s}, which the experiment does not set; set it, or remove the placeholder", a.Name, key.Name)
		case key.File:
			if value, err = l.digestFile(value); err != nil {
				return nil, a.At.Errorf("%w", err)
			}
		}
		parts = append(parts, key.Name+" "+value)
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%d %q", len(a.Command), parts))
	return &worker.External{Args: args, Dir: src.dir, Digest: fmt.Sprintf("%x", sum[:12])}, nil
}

// checkInterpreter finds the faults of a script's first line, for which the system
// would only say that the script does not exist, or is no program.
func checkInterpreter(program string) error {
	file, err := os.Open(program)
	if err != nil {
		return nil // A program may be executable without being readable.
	}
	defer file.Close()
	head := make([]byte, 256)
	n, _ := file.Read(head)
	first, _, _ := strings.Cut(string(head[:n]), "\n")
	command, isScript := strings.CutPrefix(first, "#!")
	switch words := strings.Fields(command); {
	case strings.HasPrefix(first, "\uFEFF#!"):
		return fmt.Errorf("%s:1: a byte-order mark stands before its #! line; save it as UTF-8 without one", program)
	case !isScript || len(words) == 0:
	case strings.HasSuffix(command, "\r"):
		return fmt.Errorf("%s:1: its #! line ends in CR LF, as Windows writes lines; save it with LF alone", program)
	case filepath.IsAbs(words[0]):
		if _, err := os.Stat(words[0]); errors.Is(err, fs.ErrNotExist) {
			return fmt.Errorf("%s:1: its #! line names %q, which does not exist", program, words[0])
		}
	}
	return nil
}

func beside(src *source, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(src.dir, path)
}

func (l *loader) digestFile(path string) (string, error) {
	if digest, found := l.digests[path]; found {
		return digest, nil
	}
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := sha256.New()
	if _, err := io.Copy(hash, file); err != nil {
		return "", err
	}
	l.digests[path] = fmt.Sprintf("%x", hash.Sum(nil))
	return l.digests[path], nil
}
