package domains

import "context"

// Preparer is a [Space] whose heuristic may take work before the first search,
// as landmarks do. An informed [Space.Problem] does that work itself if need be;
// calling Prepare first lets one follow it, stop it and learn what it cost.
type Preparer interface {
	// Prepare readies the heuristic, unless that has been done or the cache holds
	// the result. [Space.Settings] then names the result too. progress may be nil;
	// it is called only if there is work to do, with the share that is done, from
	// 0 to 1. If the heuristic needs nothing, the Preparation is zero.
	Prepare(ctx context.Context, progress func(share float64)) (Preparation, error)
}

// Preparation is the cost of readying a heuristic, which no search's measures include.
type Preparation struct {
	// What names the result, such as "64 landmarks".
	What string `json:"what"`
	// Seconds is the time that working it out took, whenever that was done.
	Seconds float64 `json:"seconds"`
	// Bytes is its size, which all searches share.
	Bytes int64 `json:"bytes"`
}
