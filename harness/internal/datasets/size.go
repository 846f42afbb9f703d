package datasets

import "github.com/dustin/go-humanize"

// Size spells a number of bytes for people.
func Size(bytes int64) string { return humanize.Bytes(uint64(bytes)) }
