package datasets

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"slices"
	"strings"
	"time"

	"golang.org/x/sys/unix"

	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/termtable"
	"github.com/kspbench/kspbench/internal/usage"
)

// patience is the number of files in a row that a server may fail to answer for
// before it is left alone. Without it, a server that is down would cost minutes
// for each of hundreds of files.
const patience = 3

// fetcher is one call of [Fetch].
type fetcher struct {
	dir    string
	mirror mirror
	// stall is how long a request may bring nothing, and pause the first wait
	// before the next.
	stall, pause time.Duration
	notices      io.Writer
	// failures counts, by host, the files in a row for which it gave out.
	failures map[string]int
}

// Fetch brings into dir the files of the downloads that it lacks, or holds with
// other content. If from names a folder or a server, only that is asked. A file
// that fails does not stop the others, and the error then counts the failures.
func Fetch(ctx context.Context, dir string, downloads []Download, from string, stdout, notices io.Writer) error {
	m, err := parseMirror(from)
	if err != nil {
		return err
	}
	fe := fetcher{dir, m, 30 * time.Second, time.Second, notices, map[string]int{}}
	return fe.fetchAll(ctx, downloads, stdout)
}

func (fe *fetcher) fetchAll(ctx context.Context, downloads []Download, stdout io.Writer) error {
	copies, err := Survey(ctx, fe.dir, downloads)
	if err != nil {
		return err
	}
	listed := len(copies)
	wanted := slices.DeleteFunc(copies, Copy.Good)
	if len(wanted) == 0 {
		_, err := fmt.Fprintf(stdout, "Nothing to fetch: %s holds the %s, with the right checksums.\n", fe.dir, files(listed))
		return err
	}
	var size int64
	for _, c := range wanted {
		size += c.Bytes
	}
	fmt.Fprintf(fe.notices, "Fetching %s into %s: %s, or less where they come gzipped.\n", files(len(wanted)), fe.dir, Size(size))
	folder, err := lock(fe.dir)
	if err != nil {
		return err
	}
	defer folder.Close()

	var failedDownloads []string
	for i, c := range wanted {
		name, err := fe.fetch(ctx, c.File)
		if ctx.Err() != nil {
			fmt.Fprintln(fe.notices, "Interrupted. Repeat the command to go on from here.")
			return ctx.Err()
		}
		if err != nil {
			failedDownloads = append(failedDownloads, c.Download)
			name = fmt.Sprintf("%s failed: %s", c.Path, termtable.Safe(err.Error()))
		}
		fmt.Fprintf(fe.notices, "[%d/%d] %s\n", i+1, len(wanted), name)
	}
	failed := len(failedDownloads)
	_, err = fmt.Fprintf(stdout, "Fetched %s; %d already there.\n", files(len(wanted)-failed), listed-len(wanted))
	if failed > 0 {
		return fmt.Errorf("could not fetch %s, of %s; repeat the command to resume, or name a mirror or a folder of files fetched by hand with --from",
			files(failed), strings.Join(slices.Compact(failedDownloads), ", "))
	}
	return err
}

func files(n int) string { return results.Count(n, "file") }

// lock keeps a second fetch from writing to the same parts, until the folder
// is closed. On a file system without locks, the checksums still guard the files.
func lock(dir string) (*os.File, error) {
	err := os.MkdirAll(dir, 0o777)
	if err == nil {
		err = unix.Access(dir, unix.W_OK)
	}
	if err != nil {
		return nil, usage.Errorf("%s: cannot write: %w; choose another data directory with --data", dir, err)
	}
	folder, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	if errors.Is(unix.Flock(int(folder.Fd()), unix.LOCK_EX|unix.LOCK_NB), unix.EWOULDBLOCK) {
		folder.Close()
		return nil, usage.Errorf("%s: another kspbench is fetching into this folder; wait for it to end", dir)
	}
	return folder, nil
}

// fetch brings one file, and returns its path.
func (fe *fetcher) fetch(ctx context.Context, f File) (string, error) {
	if fe.mirror.dir != "" {
		return fe.fromFolder(ctx, f)
	}
	addresses, err := fe.mirror.addresses(f)
	if err != nil {
		return "", err
	}
	var causes []string
	gaveOut := map[string]bool{}
	for _, address := range addresses {
		host := address.Host
		if gaveOut[host] {
			continue
		}
		if fe.failures[host] >= patience {
			gaveOut[host] = true
			causes = append(causes, fmt.Sprintf("%s: not asked, after it failed for %d files in a row", host, patience))
			continue
		}
		name, err := fe.fromAddress(ctx, f, address)
		if err == nil || ctx.Err() != nil || local(err) {
			fe.failures[host] = 0
			return name, err
		}
		if gaveOut[host] = transient(err); gaveOut[host] {
			fe.failures[host]++
		} else {
			fe.failures[host] = 0
		}
		// A mirror is asked for several spellings, and has one at most.
		if r, ok := errors.AsType[refusal](err); !ok || r.status != http.StatusNotFound || fe.mirror.base == nil {
			causes = append(causes, fmt.Sprintf("%s: %v", address.Redacted(), err))
		}
	}
	if len(causes) == 0 {
		return "", fmt.Errorf("%s has no such file (HTTP 404)", fe.mirror.base.Redacted())
	}
	return "", errors.New(strings.Join(causes, "; "))
}

func (fe *fetcher) fromFolder(ctx context.Context, f File) (string, error) {
	failure := fmt.Errorf("%s has no such file", fe.mirror.dir)
	for _, source := range fe.mirror.files(f) {
		name, err := fe.copy(ctx, f, source)
		if err == nil {
			return name, nil
		}
		failure = fmt.Errorf("%s: %w", source, err)
	}
	return "", failure
}

func (fe *fetcher) copy(ctx context.Context, f File, source string) (string, error) {
	file, err := os.Open(source)
	if err != nil {
		return "", err
	}
	defer file.Close()
	p := newPart(f, fe.dir, source)
	defer p.discard() // A copy is not worth resuming.
	if err := p.write(0, interruptible{ctx, file}); err != nil {
		return "", err
	}
	return p.install(ctx, fe.notices)
}
