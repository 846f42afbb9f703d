package published

import (
	"errors"
	"maps"
)

// Join keeps in the results folder dir what any of the folders keeps of the authors'
// runs. A damaged file counts as none: running a manifest again rebuilds it.
func Join(dir string, folders []string) error {
	var all Kept
	for _, folder := range folders {
		kept, err := Read(folder)
		switch {
		case err != nil && !errors.Is(err, errDamaged):
			return err
		case all.runs == nil:
			all = kept
		default:
			maps.Copy(all.runs, kept.runs)
		}
	}
	if len(all.runs) == 0 {
		return nil
	}
	return all.write(dir)
}
