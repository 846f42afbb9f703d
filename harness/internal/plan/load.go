package plan

import "io"

// Request names manifests and the folders to resolve them against.
type Request struct {
	// Manifests are paths. With none, the short embedded manifests are taken.
	Manifests []string
	// Data is the data directory, and Cache the folder for parsed and
	// generated inputs.
	Data, Cache string
	// Notices receives what the user should know of the inputs. It may be nil.
	Notices io.Writer
}
