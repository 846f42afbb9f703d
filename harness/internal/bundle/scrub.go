package bundle

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"os/user"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

var (
	// localPath is a path from the root, the home folder or a parent, after the character before it.
	localPath = regexp.MustCompile(`(^|[^\pL\pN_.~/*}-]|file://|\B-\pL)((?:~[\w.-]*|\.\.)?/(?:[^\s"'` + "`" + `:,;()\[\]{}<>/]|\{\w+\})(?:[^\s"'` + "`" + `:,;()\[\]{}<>]|\{\w+\})*)`)
	homeOf    = regexp.MustCompile(`/(?:home|Users)/([^/\s"':]+)`)
	address   = regexp.MustCompile(`[\w.+-]+@[\w-]+(?:\.\pL[\w-]*)+`)
)

// scrubber rewrites text so that it names no host, user or folder. Of a path it
// keeps the last part, which says what file is meant.
type scrubber struct {
	// hosts gives each host of the records a number, so that nodes can still be told apart.
	hosts map[string]string
	// folders are known ones, which may hold blanks and so escape localPath.
	folders *strings.Replacer
	// names matches the hosts and users, and standIns has what replaces each.
	names    *regexp.Regexp
	standIns map[string]string
	// seen caches the results of [scrubber.text]. owners maps each result of
	// [scrubber.name] to the name that it replaces.
	seen, owners map[string]string
}

func newScrubber(f Folder) *scrubber {
	s := &scrubber{hosts: map[string]string{}, standIns: map[string]string{}, seen: map[string]string{}, owners: map[string]string{}}
	here, _ := os.Getwd()
	home, _ := os.UserHomeDir()
	results, _ := filepath.Abs(f.Dir)
	folders := []string{here, home, results}
	for _, p := range f.Plans {
		folders = append(folders, filepath.Dir(p.Manifest))
		for _, e := range p.Experiments {
			folders = append(folders, e.Settings.Cache, filepath.Dir(e.Settings.Cache))
			for _, value := range e.Settings.Values {
				folders = append(folders, filepath.Dir(value))
			}
			for _, a := range e.Algorithms {
				if a.External != nil {
					folders = append(folders, a.External.Dir)
				}
			}
		}
	}
	texts := slices.Clone(folders)
	for _, p := range f.Plans {
		texts = append(texts, "/home/"+p.User)
	}
	for _, r := range f.Records {
		s.hosts[r.Host] = ""
		if r.Detail != "" {
			texts = append(texts, r.Detail)
		}
	}
	s.learnNames(texts)

	// A folder is replaced before the one that holds it.
	slices.SortFunc(folders, func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) })
	var pairs []string
	for _, folder := range slices.Compact(folders) {
		if filepath.IsAbs(folder) && folder != "/" && localPath.FindString(folder) != folder {
			pairs = append(pairs, folder, "/folder")
		}
	}
	s.folders = strings.NewReplacer(pairs...)
	return s
}

// learnNames gathers the hosts and users: these here, those of the plans and records, and the
// owners of the home folders that texts name, since the results may have travelled.
func (s *scrubber) learnNames(texts []string) {
	learn := func(name, standIn string) {
		if name != "" {
			s.standIns[strings.ToLower(name)] = standIn
		}
	}
	learnHost := func(name, standIn string) {
		short, _, _ := strings.Cut(name, ".")
		learn(name, standIn)
		learn(short, standIn)
	}
	own, _ := os.Hostname()
	learnHost(own, "host")
	delete(s.hosts, "")
	for i, host := range slices.Sorted(maps.Keys(s.hosts)) {
		s.hosts[host] = fmt.Sprint("host", i+1)
		learnHost(host, s.hosts[host])
	}
	if u, err := user.Current(); err == nil {
		learn(u.Username, "user")
		learn(u.Name, "user")
	}
	learn(os.Getenv("USER"), "user")
	learn(os.Getenv("LOGNAME"), "user")
	for _, text := range texts {
		for _, match := range homeOf.FindAllStringSubmatch(text, -1) {
			learn(match[1], "user")
		}
	}
	// Nothing matches the last alternative, which keeps the list from being empty.
	var names []string
	for _, name := range slices.SortedFunc(maps.Keys(s.standIns), func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(a, b)) }) {
		names = append(names, regexp.QuoteMeta(name))
	}
	s.names = regexp.MustCompile(`(?i)` + strings.Join(append(names, `\z.`), "|"))
}

func (s *scrubber) paths(text string) string {
	return localPath.ReplaceAllStringFunc(s.folders.Replace(text), func(match string) string {
		parts := localPath.FindStringSubmatch(match)
		return parts[1] + filepath.Base(parts[2])
	})
}

// rewrite replaces paths, mail addresses, and the names that stand as words of their
// own. It leaves a name if keep is true of the text after it.
func (s *scrubber) rewrite(text string, keep func(rest string) bool) string {
	text = address.ReplaceAllString(s.paths(text), "address")
	inWord := func(i int) bool {
		return 0 <= i && i < len(text) && strings.Trim(strings.ToLower(text[i:i+1]), "abcdefghijklmnopqrstuvwxyz0123456789") == ""
	}
	var out strings.Builder
	done := 0
	for _, at := range s.names.FindAllStringIndex(text, -1) {
		if !inWord(at[0]-1) && !inWord(at[1]) && !keep(text[at[1]:]) {
			out.WriteString(text[done:at[0]] + s.standIns[strings.ToLower(text[at[0]:at[1]])])
			done = at[1]
		}
	}
	return out.String() + text[done:]
}

// text returns a text without paths, hosts and users. It caches its results, since
// most texts come in thousands of records.
func (s *scrubber) text(text string) string {
	clean, known := s.seen[text]
	if !known {
		clean = s.rewrite(text, func(string) bool { return false })
		s.seen[text] = clean
	}
	return clean
}

// name is [scrubber.text] that keeps different names apart, as two paths that end alike.
func (s *scrubber) name(name string) string {
	for n, clean := 1, s.text(name); ; n++ {
		if owner, taken := s.owners[numbered(clean, n)]; !taken || owner == name {
			s.owners[numbered(clean, n)] = name
			return numbered(clean, n)
		}
	}
}

// message is [scrubber.text] for what a solver printed. There a path's last part
// stays only if it looks like a file's, since a folder may be named after anyone.
func (s *scrubber) message(text string) string {
	return s.text(localPath.ReplaceAllStringFunc(s.folders.Replace(text), func(match string) string {
		if parts := localPath.FindStringSubmatch(match); len(filepath.Ext(parts[2])) < 2 {
			return parts[1] + "PATH"
		}
		return match
	}))
}

// manifest is [scrubber.text] for a manifest. It leaves the keys alone, so that the
// key max survives a user named max.
func (s *scrubber) manifest(text string) string {
	return s.rewrite(text, func(rest string) bool { return strings.HasPrefix(rest, ": ") || strings.HasPrefix(rest, "_k:") })
}

func (s *scrubber) all(texts []string) {
	for i, text := range texts {
		texts[i] = s.text(text)
	}
}

func rewriteValues(values map[string]string, rewrite func(string) string) {
	for key, text := range values {
		values[key] = rewrite(text)
	}
}
