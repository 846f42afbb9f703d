// Package bundle moves results between folders: [Merge] joins several into one,
// and [Export] packs one into an archive, anonymous if need be. Neither changes
// the folders that it reads.
package bundle
