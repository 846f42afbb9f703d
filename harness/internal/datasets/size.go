package datasets

import "github.com/dustin/go-humanize"

// Size spells a number of bytes for people.
func Size(bytes int64) string { return humanize.Bytes(uint64(bytes)) }

// amount spells how much of a transfer is done. total is 0 if the server does not tell it.
func amount(done, total int64) string {
	if total == 0 {
		return Size(done)
	}
	return Size(done) + " of " + Size(total)
}
