package manifest

import (
	"maps"
	"slices"
)

// layers are the mappings that make up an experiment, from the weakest to the
// strongest: the top level, defaults, the experiment, its for_each entry and
// its stand_in.
type layers []fields

// sharedLayers is how many layers belong to every experiment of a manifest.
const sharedLayers = 2

// find returns the strongest value of a key and its layer, or -1.
func (l layers) find(key string) (value, int) {
	for i, f := range slices.Backward(l) {
		if f[key].present() {
			return f[key], i
		}
	}
	return value{}, -1
}

func (l layers) get(key string) value {
	v, _ := l.find(key)
	return v
}

// merged reads a key whose own keys override each other one by one.
func (r *reader) merged(l layers, key string, shape *schema) fields {
	all := fields{}
	for _, f := range l {
		maps.Copy(all, r.mapping(f[key], shape))
	}
	return all
}
