package proc

import (
	"bytes"
	"os"
	"slices"
	"strconv"
	"time"

	"golang.org/x/sys/unix"
)

// tick is the unit of the times in /proc/PID/stat and /proc/stat.
const tick = 10 * time.Millisecond

// Read returns the status of a process.
func Read(pid int) Status {
	var s Status
	if stat := statFields(pid); len(stat) > 14 {
		s.Stopped = stat[0][0] == 'T'
		s.Reaped = time.Duration(number(stat[13])+number(stat[14])) * tick
	}
	// This is the clock that clock_getcpuclockid(3) names.
	var cpu unix.Timespec
	if unix.ClockGettime(int32(^pid<<3|2), &cpu) == nil {
		s.CPU = time.Duration(cpu.Nano())
	}
	status := read(pid, "status")
	s.Private, _ = size(status, "RssAnon")
	s.Shared, _ = size(status, "RssShmem")
	s.Swapped, _ = size(status, "VmSwap")
	return s
}

// Peak returns the most that this process has had resident. Its ru_maxrss would
// start from its parent's peak.
func Peak() int64 {
	peak, _ := size(read(os.Getpid(), "status"), "VmHWM")
	return peak
}

// Share returns the private and shared bytes of a process, with each page divided
// among the processes that map it. The kernel walks the page tables for this,
// which takes milliseconds for each gigabyte.
func Share(pid int) int64 {
	rollup := read(pid, "smaps_rollup")
	private, itemised := size(rollup, "Pss_Anon")
	if !itemised { // before Linux 5.3
		private, _ = size(rollup, "Pss")
	}
	shared, _ := size(rollup, "Pss_Shmem")
	return private + shared
}

// SharedAnonymous returns the part of [Status.Shared] that is not a file with a
// name. A graph that is cached on a tmpfs is such a file.
func SharedAnonymous(pid int) int64 {
	var sum int64
	counts := false
	for line := range bytes.Lines(read(pid, "smaps")) {
		if m, ok := parseMapping(line); ok {
			counts = m.shared && m.anonymous
		} else if value, ok := bytes.CutPrefix(line, []byte("Rss:")); ok && counts {
			sum += number(value) << 10
		}
	}
	return sum
}

// Waited returns how long the threads that do a process's work have been ready to
// run while their processor served another. Its nearly idle threads are left out:
// they mostly wait for these.
//
// Reading about threads makes the process slower to reap, by up to a time slice.
func Waited(pid int) time.Duration {
	var threads [][2]int64
	var most, waited int64
	for _, thread := range list(path(pid, "task")) {
		if times := bytes.Fields(read(pid, "task/"+strconv.Itoa(thread)+"/schedstat")); len(times) > 1 {
			threads, most = append(threads, [2]int64{number(times[0]), number(times[1])}), max(most, number(times[0]))
		}
	}
	for _, t := range threads {
		if t[0] >= most/8 {
			waited += t[1]
		}
	}
	return time.Duration(waited)
}

// Stolen returns how long the host of a virtual machine has kept these logical
// processors from it since it booted. Without any, it returns the mean of all.
func Stolen(cpus []int) time.Duration {
	stat, _ := readFile("/proc/stat", make([]byte, 0, 4<<10))
	return stolen(stat, cpus)
}

func stolen(stat []byte, cpus []int) time.Duration {
	var sum, count time.Duration
	for line := range bytes.Lines(stat) {
		rest, isCPU := bytes.CutPrefix(line, []byte("cpu"))
		if !isCPU {
			break
		}
		// The first line, which has no number, is the sum of the others.
		if f := bytes.Fields(rest); len(f) > 8 && rest[0] != ' ' && (len(cpus) == 0 || slices.Contains(cpus, int(number(f[0])))) {
			sum, count = sum+time.Duration(number(f[8]))*tick, count+1
		}
	}
	if len(cpus) == 0 {
		return sum / max(count, 1)
	}
	return sum
}

// AdoptOrphans makes this process the parent of each descendant whose own parent
// ends, so that none leaves the tree, not even with a session of its own.
func AdoptOrphans() error { return unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) }

// childLister returns a function that lists the children of a process.
func childLister() func(pid int) []int {
	if unix.Access("/proc/thread-self/children", unix.R_OK) != nil {
		return childrenByScan()
	}
	return func(pid int) (children []int) {
		for _, thread := range list(path(pid, "task")) {
			for child := range bytes.FieldsSeq(read(pid, "task/"+strconv.Itoa(thread)+"/children")) {
				children = append(children, int(number(child)))
			}
		}
		return children
	}
}

// childrenByScan serves kernels that were built without the lists of children.
func childrenByScan() func(pid int) []int {
	children := map[int][]int{}
	for _, pid := range all() {
		if stat := statFields(pid); len(stat) > 1 {
			parent := int(number(stat[1]))
			children[parent] = append(children[parent], pid)
		}
	}
	return func(pid int) []int { return children[pid] }
}

func all() []int { return list("/proc") }

// list returns the entries of a folder whose names are numbers.
func list(dir string) (numbers []int) {
	f, err := os.Open(dir)
	if err != nil {
		return nil
	}
	defer f.Close()
	names, _ := f.Readdirnames(0)
	for _, name := range names {
		if n, err := strconv.Atoi(name); err == nil {
			numbers = append(numbers, n)
		}
	}
	return numbers
}

func path(pid int, name string) string { return "/proc/" + strconv.Itoa(pid) + "/" + name }

func read(pid int, name string) []byte {
	text, _ := readFile(path(pid, name), make([]byte, 0, 2<<10))
	return text
}

// readFile appends a file to text. It takes a third of the system calls of
// os.ReadFile, which offers each file to the poller.
func readFile(path string, text []byte) ([]byte, error) {
	fd, err := unix.Open(path, unix.O_RDONLY|unix.O_CLOEXEC, 0)
	if err != nil {
		return text, &os.PathError{Op: "open", Path: path, Err: err}
	}
	defer unix.Close(fd)
	for {
		text = slices.Grow(text, 256)
		switch n, err := unix.Read(fd, text[len(text):cap(text)]); {
		case err == unix.EINTR:
		case err != nil:
			return text, &os.PathError{Op: "read", Path: path, Err: err}
		case n == 0:
			return text, nil
		default:
			text = text[:len(text)+n]
		}
	}
}

// statFields returns the fields of /proc/PID/stat that follow the program's name,
// which may itself hold spaces and brackets.
func statFields(pid int) [][]byte {
	stat := read(pid, "stat")
	return bytes.Fields(stat[bytes.LastIndexByte(stat, ')')+1:])
}

// size returns the bytes of a line "key: 123 kB" other than the first.
func size(text []byte, key string) (int64, bool) {
	_, rest, found := bytes.Cut(text, []byte("\n"+key+":"))
	return number(rest) << 10, found
}

// number returns the decimal number at the start of text, after any blanks.
func number(text []byte) (n int64) {
	for _, c := range bytes.TrimLeft(text, " \t") {
		if c < '0' || c > '9' {
			break
		}
		n = 10*n + int64(c-'0')
	}
	return n
}
