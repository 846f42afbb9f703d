package proc

import (
	"bytes"
	"strconv"
)

// mapping is a line of /proc/PID/maps.
type mapping struct {
	start, end                 uintptr
	readable, writable, shared bool
	// anonymous says that no file with a name backs it.
	anonymous bool
}

// parseMapping reads "start-end perms offset device inode name", and reports
// whether the line has that form. It allocates nothing.
func parseMapping(line []byte) (m mapping, ok bool) {
	var fields [5][]byte
	for i := range fields {
		fields[i], line, _ = bytes.Cut(line, []byte(" "))
	}
	from, to, ranged := bytes.Cut(fields[0], []byte("-"))
	perms, name := fields[1], bytes.TrimSpace(line)
	if !ranged || len(perms) != 4 {
		return m, false
	}
	start, errStart := strconv.ParseUint(string(from), 16, 64)
	end, errEnd := strconv.ParseUint(string(to), 16, 64)
	m = mapping{uintptr(start), uintptr(end), perms[0] == 'r', perms[1] == 'w', perms[3] == 's', len(name) == 0}
	// These are the names that the kernel gives to memory that is no file. Its own
	// mappings, such as [vvar], are not the process's.
	for _, prefix := range [...]string{"[anon", "[heap]", "[stack]", "/dev/zero", "/memfd:", "/SYSV", "/anon_hugepage"} {
		m.anonymous = m.anonymous || bytes.HasPrefix(name, []byte(prefix))
	}
	return m, errStart == nil && errEnd == nil
}
