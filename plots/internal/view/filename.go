package view

import (
	"fmt"
	"hash/crc32"
	"path"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// maxNameBytes leaves room for the group, the metric and the suffix of a
// temporary file within the 255 bytes that file systems allow.
const maxNameBytes = 180

// fileName returns name itself if every common file system takes it and TeX
// can open it (TeX drops " and expands $). Otherwise it replaces or cuts what
// is in the way, and adds a checksum that keeps different names apart.
func fileName(name string) string {
	var b strings.Builder
	for i, r := range name {
		if b.Len()+utf8.RuneLen(r) > maxNameBytes {
			break
		}
		if !unicode.IsPrint(r) || r == utf8.RuneError || strings.ContainsRune(`/\:*?"<>|$`, r) || i == 0 && r == '.' {
			r = '_'
		}
		b.WriteRune(r)
	}
	if name != "" && b.String() == name {
		return name
	}
	return b.String() + checksum(name)
}

func checksum(name string) string { return fmt.Sprintf("-%08x", crc32.ChecksumIEEE([]byte(name))) }

// stems is the set of the paths given out, as a file system that ignores case
// and Unicode normalisation sees them.
type stems map[string]bool

func (taken stems) assign(domain, variant, name string) string {
	stem := path.Join(fileName(domain), fileName(variant), fileName(name))
	for {
		folded := cases.Fold().String(norm.NFD.String(stem))
		if !taken[folded] {
			taken[folded] = true
			return stem
		}
		stem += checksum(name)
	}
}
