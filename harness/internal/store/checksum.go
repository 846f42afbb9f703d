package store

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"

	"github.com/kspbench/kspbench/internal/results"
)

// A record ends in the CRC-32 of its own text without that last field. Every later
// format keeps to this, so that a damaged version number is not taken for a newer one.
const checksumKey = `,"checksum":"`

var errChecksum = errors.New("it does not match its checksum")

// storedRecord is a line of a record file. A record may have no checksum.
type storedRecord struct {
	results.Record
	Checksum string `json:"checksum"`
}

// encode returns the line of a record, without its end.
func encode(r results.Record) ([]byte, error) {
	text, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	open := text[:len(text)-1]
	return fmt.Appendf(open, `%s%s"}`, checksumKey, checksum(open)), nil
}

// checksum takes a record's text without its closing brace.
func checksum(open []byte) string {
	return fmt.Sprintf("%08x", crc32.Update(crc32.ChecksumIEEE(open), crc32.IEEETable, []byte("}")))
}

// verify holds a decoded line to its checksum.
func (s *storedRecord) verify(text []byte) error {
	i := bytes.LastIndex(text, []byte(checksumKey))
	if s.Checksum == "" || i >= 0 && checksum(text[:i]) == s.Checksum {
		return nil
	}
	// A tool may have written the same values with other blanks or in another order.
	if plain, err := json.Marshal(s.Record); err == nil && checksum(plain[:len(plain)-1]) == s.Checksum {
		return nil
	}
	return errChecksum
}
