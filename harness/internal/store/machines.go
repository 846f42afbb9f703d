package store

import (
	"fmt"
	"path/filepath"

	"github.com/kspbench/kspbench/internal/results"
)

type savedMachine struct {
	Version int `json:"version"`
	results.Machine
}

// SaveMachine describes m in dir. It needs no lock: nodes that share an ID
// replace the file atomically, with equal content.
func SaveMachine(dir string, m results.Machine) error {
	return writeJSON(filepath.Join(dir, machinesDir, m.ID+".json"), savedMachine{Version, m})
}

func (c *Contents) readMachines(dir string) error {
	paths, err := list(dir, machinesDir, ".json")
	if err != nil {
		return err
	}
	for _, path := range paths {
		var m savedMachine
		damage, err := readJSON(path, &m, &m.Version)
		switch {
		case err != nil:
			return err
		case damage != nil:
			c.Notices = append(c.Notices, fmt.Sprintf("%s: damaged (%v); the next run on that machine writes it again", brief(path), damage))
		default:
			c.Machines[m.ID] = m.Machine
		}
	}
	return nil
}
