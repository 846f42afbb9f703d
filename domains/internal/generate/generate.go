// Package generate holds the seeded steps by which domains make up their
// files and their instances.
//
// A domain's generator checks its parameters with [Params] and writes through [File].
// Its space draws sources and targets with [Rule.Pairs].
package generate

import (
	"bufio"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"strconv"

	"github.com/zeebo/xxh3"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/instancefile"
	"github.com/kspbench/kspbench/domains/internal/wholefile"
)

// Params checks the given parameters, and adds the defaults of the others.
func Params(params []domains.Param, given map[string]int64) (map[string]int64, error) {
	values := make(map[string]int64, len(params))
	for _, p := range params {
		values[p.Name] = p.Default
	}
	maps.Copy(values, given)
	for _, p := range params {
		if v := values[p.Name]; v < p.Min || v > p.Max {
			return nil, fmt.Errorf("%s is %d, but must be from %d to %d", p.Name, v, p.Min, p.Max)
		}
	}
	return values, nil
}

// File writes a file unless it is there already and fits the checksum beside it.
// Its name must therefore tell all that its content depends on.
func File(path string, fill func(*bufio.Writer)) error {
	sumPath := path + ".xxh3"
	if kept, err := os.ReadFile(sumPath); err == nil {
		if sum, err := checksum(path); err == nil && sum == string(kept) {
			return nil
		}
	}
	if err := wholefile.Write(path, fill); err != nil {
		return err
	}
	sum, err := checksum(path)
	if err != nil {
		return err
	}
	return wholefile.Write(sumPath, func(w *bufio.Writer) { fmt.Fprint(w, sum) })
}

func checksum(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	hash := xxh3.New()
	_, err = io.Copy(hash, file)
	return fmt.Sprintf("%016x\n", hash.Sum64()), err
}

// patience is the number of draws in a row that may fail.
const patience = 2_000_000

// Rule says which pairs of places, numbered from 0, may be instances.
type Rule struct {
	// Places is the number of places to draw from.
	Places int
	// Either Accept judges two places that are drawn alike, or Target draws the second.
	Accept func(source, target int) bool
	Target func(source int, random *rand.Rand) int
	// Format spells a place as a state.
	Format func(place int) string
	// Text completes "pairs of …" in an error.
	Text string
}

// Pairs draws n different instances, uniformly among those that the rule
// accepts. It gives up, rather than hang, where they are too few or too rare.
func (r Rule) Pairs(n int, seed uint64) ([]domains.Instance, error) {
	if n > instancefile.MaxInstances {
		return nil, fmt.Errorf("%d instances are more than the limit of %d", n, instancefile.MaxInstances)
	}
	random := rand.New(rand.NewPCG(seed, 0))
	var instances []domains.Instance
	drawn := map[[2]int]bool{}
	for failures := 0; len(instances) < n; {
		if r.Places == 0 || failures == patience {
			return nil, fmt.Errorf("cannot generate %d instances: found only %d pairs of %s; ask for fewer, or list them in a file",
				n, len(instances), r.Text)
		}
		source, target := random.IntN(r.Places), random.IntN(r.Places)
		if r.Target != nil {
			target = r.Target(source, random)
		}
		if pair := [2]int{source, target}; source != target && (r.Accept == nil || r.Accept(source, target)) && !drawn[pair] {
			drawn[pair], failures = true, 0
			instances = append(instances, domains.Instance{ID: strconv.Itoa(len(instances)), From: r.Format(source), To: r.Format(target)})
		} else {
			failures++
		}
	}
	return instances, nil
}
