// Package plan calls [OfAlgorithm] and [OfDomain] for what a program adds to
// kspbench, and puts the digests into the identities of its chains.
package provenance

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/kspbench/kspbench/algorithms"
	"github.com/kspbench/kspbench/domains"
)

// Code identifies some code.
type Code struct {
	Digest string
	// Whole, if set, says why Digest is that of the whole binary.
	Whole error
	// Outdated says that the source is no longer the one that the program was built from.
	Outdated bool
}

// OfAlgorithm identifies the package of run and all that it imports. A closure
// or a method value may hold anything that main gave it, and so stands for the
// source of the whole program.
func OfAlgorithm(run algorithms.Algorithm, cache string) (Code, error) {
	f := function(reflect.ValueOf(run))
	// A literal in a package's variable can capture only what the package has.
	literal := regexp.MustCompile(`\.init\.func\d+$`).MatchString(f.name)
	if !literal && regexp.MustCompile(`\.func\d+(\.\d+)*$|-fm$`).MatchString(f.name) {
		f.pkg = "main"
	}
	return identify(f, cache)
}

// OfDomain identifies the package of the domain's Open and all that it imports.
// What main may have put into the domain is for its spaces' digests to cover.
func OfDomain(d domains.Domain, cache string) (Code, error) {
	return identify(function(reflect.ValueOf(d.Open)), cache)
}

// symbol is a function as the binary knows it.
type symbol struct{ name, pkg, file string }

func function(v reflect.Value) symbol {
	f := runtime.FuncForPC(v.Pointer())
	s := symbol{name: f.Name()}
	s.file, _ = f.FileLine(f.Entry())
	// The name is path/to/package.Function, with a dot in the last element escaped.
	name, _, _ := strings.Cut(s.name, "[")
	slash := strings.LastIndexByte(name, '/') + 1
	last, _, _ := strings.Cut(name[slash:], ".")
	s.pkg = name[:slash] + strings.ReplaceAll(last, "%2e", ".")
	return s
}

// identify remembers in the folder cache, unless that is empty, what each binary's source was.
func identify(f symbol, cache string) (Code, error) {
	binary, err := openBinary()
	if err != nil {
		return Code{}, fmt.Errorf("reading this program, to tell whether it has been edited: %w", err)
	}
	defer binary.Close()
	built, err := binary.Stat()
	if err != nil {
		return Code{}, err
	}
	// Another function of the same package is other code, so both digests begin with its name.
	whole, source := sha256.New(), sha256.New()
	fmt.Fprintln(io.MultiWriter(whole, source), f.name)
	if _, err := io.Copy(whole, binary); err != nil {
		return Code{}, err
	}
	newer, unread := "", errors.New("it was built without modules")
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Path != "" {
		newer, unread = hashSource(source, info, f, built.ModTime())
	}
	ofBinary, ofSource := hex.EncodeToString(whole.Sum(nil)[:12]), hex.EncodeToString(source.Sum(nil)[:12])

	memo := filepath.Join(cache, ofBinary+".code")
	switch known, _ := os.ReadFile(memo); {
	case cache != "" && len(known) == len(ofSource):
		return Code{Digest: string(known), Outdated: unread == nil && string(known) != ofSource}, nil
	case unread != nil:
		return Code{Digest: ofBinary, Whole: unread}, nil
	case newer != "":
		return Code{Digest: ofBinary, Whole: fmt.Errorf("%s is newer than the program", newer)}, nil
	}
	// Without the memo, only a later change of the files' times costs a needless rerun.
	if cache != "" && os.MkdirAll(cache, 0o777) == nil {
		_ = os.WriteFile(memo, []byte(ofSource), 0o666)
	}
	return Code{Digest: ofSource}, nil
}

// openBinary opens the program that is running, on Linux even if a new build has replaced it.
func openBinary() (*os.File, error) {
	if f, err := os.Open("/proc/self/exe"); err == nil {
		return f, nil
	}
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	return os.Open(path)
}
