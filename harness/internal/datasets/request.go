package datasets

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/kspbench/kspbench/harness/internal/progress"
	"github.com/kspbench/kspbench/internal/termtable"
)

const (
	// attempts is how many requests in a row may bring nothing new.
	attempts = 4
	// longestWait bounds what a server's Retry-After can ask for.
	longestWait = time.Minute
)

var errClosed = errors.New("the connection closed early")

// refusal is an answer that holds no file.
type refusal struct {
	status     int
	retryAfter time.Duration
}

func (r refusal) Error() string {
	return strings.TrimSpace(fmt.Sprintf("HTTP %d %s", r.status, http.StatusText(r.status)))
}

// transient reports whether asking the same address again may help.
func transient(err error) bool {
	if r, ok := errors.AsType[refusal](err); ok {
		return r.status >= 500 || r.status == http.StatusRequestTimeout || r.status == http.StatusTooManyRequests
	}
	return !errors.Is(err, errContent) && !local(err)
}

// local reports whether err comes from this machine's files, so that asking another
// address cannot help.
func local(err error) bool {
	_, path := errors.AsType[*os.PathError](err)
	_, link := errors.AsType[*os.LinkError](err)
	return path || link
}

// fromAddress fetches f from one address, with retries, and returns its new path.
func (fe *fetcher) fromAddress(ctx context.Context, f File, address *url.URL) (string, error) {
	p := newPart(f, fe.dir, address.Redacted())
	furthest := p.size()
	for fruitless := 0; ; {
		name, err := fe.attempt(ctx, p, address)
		if err == nil || ctx.Err() != nil || !transient(err) {
			return name, err
		}
		if size := p.size(); size > furthest {
			furthest, fruitless = size, 0
		} else if fruitless++; fruitless == attempts {
			return "", err
		}
		wait := fe.pause << max(fruitless-1, 0)
		if r, ok := errors.AsType[refusal](err); ok {
			wait = max(wait, r.retryAfter)
		}
		fmt.Fprintf(fe.notices, "%s: %s; trying again in %v\n", address.Redacted(), termtable.Safe(err.Error()), wait)
		select {
		case <-time.After(wait):
		case <-ctx.Done():
			return "", ctx.Err()
		}
	}
}

// attempt makes one request, and installs the part if that completes it.
func (fe *fetcher) attempt(ctx context.Context, p part, address *url.URL) (string, error) {
	got, err := fe.request(ctx, p, address)
	if err != nil {
		return "", err
	}
	name, err := p.install(ctx, fe.notices)
	switch {
	case errors.Is(err, errShort) && got.unframed:
		return "", errClosed
	case errors.Is(err, errContent):
		p.discard()
		if got.resumed { // The fault may lie in the earlier bytes.
			return fe.attempt(ctx, p, address)
		}
	}
	return name, err
}

// transfer describes the last answer, so that wrong content is blamed on it only if
// it can be the cause.
type transfer struct {
	// resumed is set if the part begins with bytes of an earlier answer.
	resumed bool
	// unframed is set if only the closing of the connection ended the answer.
	unframed bool
}

// request asks for the bytes that the part lacks, and writes those that come.
func (fe *fetcher) request(ctx context.Context, p part, address *url.URL) (got transfer, err error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(fe.stall, func() { cancel(fmt.Errorf("nothing came for %v", fe.stall)) })
	defer watchdog.Stop()

	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address.String(), nil)
	if err != nil {
		return got, err
	}
	// Offsets count the bytes as the server stores them.
	request.Header.Set("Accept-Encoding", "identity")
	request.Header.Set("User-Agent", "kspbench")
	offset := p.size()
	if offset > 0 {
		request.Header.Set("Range", fmt.Sprintf("bytes=%d-", offset))
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return got, brief(ctx, err)
	}
	defer response.Body.Close()

	switch status := response.StatusCode; {
	case status == http.StatusOK:
		offset = 0 // The server ignores ranges, or none was asked for.
	case status == http.StatusRequestedRangeNotSatisfiable && offset > 0:
		return transfer{resumed: true}, nil // The part may be whole.
	case status != http.StatusPartialContent:
		return got, refusal{status, retryAfter(response.Header)}
	case !strings.HasPrefix(response.Header.Get("Content-Range"), fmt.Sprintf("bytes %d-", offset)):
		p.discard()
		return got, errors.New("the server sent another range than was asked for")
	}

	var total int64
	if response.ContentLength >= 0 {
		total = offset + response.ContentLength
	}
	meter := progress.Start(fe.notices, p.Path, total, func(done int64) string { return progress.Bytes(done, total) })
	defer meter.Stop()
	meter.Reach(offset)
	err = p.write(offset, observed{response.Body, func(n int) {
		watchdog.Reset(fe.stall)
		meter.Add(n)
	}})
	unframed := response.ContentLength < 0 && len(response.TransferEncoding) == 0 && response.ProtoMajor == 1
	return transfer{offset > 0, unframed}, brief(ctx, err)
}

// retryAfter returns how long a server asks to be left alone, in seconds or until a
// date. A date goes by the server's own clock, if the answer gives that.
func retryAfter(header http.Header) time.Duration {
	advice := header.Get("Retry-After")
	if seconds, err := strconv.ParseFloat(advice, 64); err == nil && seconds > 0 {
		return time.Duration(min(seconds, longestWait.Seconds()) * float64(time.Second))
	}
	until, err := http.ParseTime(advice)
	if err != nil {
		return 0
	}
	now, err := http.ParseTime(header.Get("Date"))
	if err != nil {
		now = time.Now()
	}
	return min(max(until.Sub(now), 0), longestWait)
}

// brief words a failed request for a message that names the address already.
func brief(ctx context.Context, err error) error {
	wrapped, ok := errors.AsType[*url.Error](err)
	switch {
	case err == nil || local(err):
		return err
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF):
		return errClosed
	case ok:
		return wrapped.Err
	}
	return err
}

// observed tells a function how many bytes each read brought.
type observed struct {
	r    io.Reader
	read func(n int)
}

func (o observed) Read(p []byte) (int, error) {
	n, err := o.r.Read(p)
	if n > 0 {
		o.read(n)
	}
	return n, err
}
