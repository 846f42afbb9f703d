package gridmap

import (
	"bufio"
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/domains/internal/generate"
)

var params = []domains.Param{
	{Name: "size", Help: "width and height, in cells", Default: 512, Min: 2, Max: maxSide},
	{Name: "obstacles", Help: "blocked cells, in per cent", Default: 10, Min: 0, Max: 90},
	{Name: "seed", Help: "seed of the random numbers", Default: 1, Min: 0, Max: math.MaxInt64},
}

// writeMap writes a square map with just that share of its cells blocked, any
// set of them as likely as another.
func writeMap(given map[string]int64, dir string) (map[string]string, error) {
	values, err := generate.Params(params, given)
	if err != nil {
		return nil, err
	}
	size, percent, seed := values["size"], values["obstacles"], values["seed"]
	// Change the version with anything that changes the file.
	path := filepath.Join(dir, fmt.Sprintf("random-v1-%d-%d-seed%d.map", size, percent, seed))
	return map[string]string{mapKey: path}, generate.File(path, func(w *bufio.Writer) {
		fmt.Fprintf(w, "type octile\nheight %d\nwidth %d\nmap\n", size, size)
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		cells, obstacles := size*size, size*size*percent/100
		row := make([]byte, size)
		for range size {
			for x := range row {
				row[x] = '.'
				if random.Int64N(cells) < obstacles {
					row[x] = '@'
					obstacles--
				}
				cells--
			}
			fmt.Fprintf(w, "%s\n", row)
		}
	})
}
