package manifest

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/kspbench/kspbench/domains"
	"github.com/kspbench/kspbench/harness/internal/catalog"
	"github.com/kspbench/kspbench/internal/results"
	"github.com/kspbench/kspbench/internal/spec"
)

// grammar is the shape of each mapping in a manifest. The reader takes its keys
// from here and [Schema] prints it, so the two cannot drift apart.
type grammar struct {
	manifest, defaults, experiment, override, standIn *schema
	instances, series, span, paramSpan                *schema
	limits, figures                                   *schema
	claim, term, slurm                                *schema
	scale, format, style                              *schema

	catalog *catalog.Catalog
	// metrics are the built-in ones and the counters of the catalog's algorithms.
	domains, metrics []string
	// inputKeys are generate and the keys of all domains.
	inputKeys []string
}

func newGrammar(c *catalog.Catalog) *grammar {
	g := &grammar{
		scale:   enum("log", "linear"),
		style:   enum(results.Styles()...),
		format:  enum(results.ImageFormats()...),
		catalog: c,
	}
	// Each key of an experiment is defined once, and referred to from each
	// mapping that may hold it.
	keys := g.domainKeys()
	g.inputKeys = append(slices.Sorted(maps.Keys(keys)), "generate")
	maps.Copy(keys, g.experimentKeys(keys))

	g.standIn = object(refs(keys), "name")
	delete(g.standIn.Properties, "domain")
	delete(g.standIn.Properties, "variant")
	for _, d := range g.catalog.Domains {
		for _, key := range d.Keys {
			if key.File {
				delete(g.standIn.Properties, key.Name)
			}
		}
	}
	keys["stand_in"] = g.standIn.about("What to run instead when a file is missing: overrides of the experiment's keys. Its name begins with \"" + standInPrefix + "\".")

	g.defaults = object(refs(keys))
	g.override = &schema{Type: "object", Properties: refs(keys)}
	// Manifests may have a placeholder of this name, which must not change their ratios.
	delete(g.override.Properties, "baseline")
	// The key of one domain may be a placeholder, with any value, in the experiments of another.
	for _, key := range g.inputKeys {
		g.override.Properties[key] = anyOf(ref(key), label())
	}
	g.experiment = object(refs(keys))
	g.experiment.Properties["for_each"] = anyOf(listOf(g.override), typed("object")).
		about("Repeats the experiment, over a list of mappings or every combination in a mapping of lists. Each key is a {placeholder}, and overrides the experiment's key of that name.")

	g.slurm = object(properties{
		"partition":  label().about("sbatch --partition."),
		"account":    label().about("sbatch --account."),
		"qos":        label().about("sbatch --qos."),
		"constraint": label().about("sbatch --constraint."),
		"options":    listOf(&schema{Type: "string", Pattern: "^-"}).about("Further options of sbatch, such as --mail-type=END."),
	})
	g.manifest = object(properties{
		"version":     integer(Version, Version).about("The version of the manifest format."),
		"limits":      ref("limits"),
		"figures":     ref("figures"),
		"repetitions": ref("repetitions"),
		"defaults":    g.defaults.about("Keys for every experiment that does not set them itself."),
		"experiments": listOf(g.experiment).about("Each is one input in one variant, with the runs to make on it."),
		"claims":      listOf(g.claimShape()).about("Bounds that the report checks against the measurements."),
		"slurm":       g.slurm.about("Options for --backend slurm."),
	}, "version", "experiments")
	g.manifest.Dialect = "http://json-schema.org/draft-07/schema#"
	g.manifest.Description = "A kspbench manifest."
	keys["placeholder"] = &schema{Type: "string", Pattern: `\{.+\}`}
	g.manifest.Definitions = keys
	return g
}

func refs(keys properties) properties {
	p := properties{}
	for name := range keys {
		p[name] = ref(name)
	}
	return p
}

// label is text, which YAML may take for a number.
func label() *schema { return anyOf(typed("string"), typed("number")) }

func countUpTo(high int64) *schema { return orPlaceholder(integer(1, high)) }

// domainKeys returns the keys that the catalog's domains bring.
func (g *grammar) domainKeys() properties {
	keys := properties{}
	for _, d := range g.catalog.Domains {
		g.domains = append(g.domains, d.Name)
		for _, key := range d.Keys {
			shape := typed("string")
			if len(key.Choices) > 0 {
				shape = orPlaceholder(enum(key.Choices...))
			} else if key.Number {
				shape = countUpTo(math.MaxInt32)
			}
			shape.Description = d.Name + ": " + key.Help
			if other := keys[key.Name]; other != nil {
				shape = anyOf(other, shape).about(other.Description + "\n" + shape.Description)
			}
			keys[key.Name] = shape
		}
	}
	return keys
}

func generatorShape(g *domains.Generator) *schema {
	p := properties{}
	for _, param := range g.Params {
		p[param.Name] = orPlaceholder(integer(param.Min, param.Max)).about(param.Help)
	}
	return object(p)
}

// experimentKeys returns the keys that experiments of all domains have.
func (g *grammar) experimentKeys(domainKeys properties) properties {
	var variants, algorithms []string
	var generators []*schema
	for _, d := range g.catalog.Domains {
		variants = append(variants, d.Variants...)
		if d.Generator != nil {
			generators = append(generators, generatorShape(d.Generator))
		}
	}
	slices.Sort(variants)
	caps := mapOf(countUpTo(maxK))
	caps.Properties = properties{}
	for _, a := range g.catalog.Algorithms {
		algorithms = append(append(algorithms, a.Name), a.Aliases...)
		caps.Properties[a.Name] = &schema{}
	}
	builtin := orPlaceholder(enum(algorithms...))

	g.instances = object(properties{
		"file":     typed("string").about("A file of instances."),
		"first":    countUpTo(maxInstances).about("How many of the file's instances to take; all by default."),
		"generate": countUpTo(maxInstances).about("How many instances to draw by the paper's rules."),
		"seed":     orPlaceholder(integer(0, math.MaxInt64)).about("The seed of the generated instances; 1 by default."),
	})
	times := orPlaceholder(typed("number")).about("In place of step: each value is this many times the one before.")
	g.span = object(properties{"from": countUpTo(maxK), "to": countUpTo(maxK), "step": countUpTo(maxK), "times": times}, "from", "to")
	number := orPlaceholder(typed("number"))
	g.paramSpan = object(properties{"from": number, "to": number, "step": number, "times": times}, "from", "to")
	g.series = object(refs(domainKeys))
	maps.Copy(g.series.Properties, properties{
		"name":      label().about("The label of the series, in which each parameter is a {placeholder}."),
		"params":    g.paramsShape().about("Values of the algorithm's parameters. A list or a range gives one series for each value."),
		"informed":  orPlaceholder(typed("boolean")).about("Says that the external solver uses a heuristic, so that its ratios are over BELA* or sBELA*."),
		"algorithm": builtin.about("The built-in algorithm to run under this label."),
		"command":   listOf(anyOf(label(), typed("boolean"))).about("An external solver: the program and its arguments, with placeholders such as {from}, {to} and {k}."),
	})
	g.limits = object(properties{
		"time":   typed("string").about("The time of one run, such as 90s or 5m."),
		"memory": typed("string").about("The memory of one run, such as 512MiB or 4GiB."),
	})
	g.figures = object(properties{
		"scale":   orPlaceholder(g.scale).about("log where the range calls for it, or always linear."),
		"style":   orPlaceholder(g.style).about("full, or column: figures and tables for one column of a two-column paper, with captions in files of their own."),
		"formats": oneOrListOf(g.format).about("Formats to write; PNG always is."),
	})
	keys := properties{
		"baseline":    label().about("The series that ratios are taken over; by default the BELA, or for loopless paths the sBELA, that is as informed as each."),
		"name":        label().about("Names the outputs: any text without a path separator or \"..\"."),
		"domain":      orPlaceholder(enum(g.domains...)).about("The family of problems."),
		"variant":     orPlaceholder(enum(slices.Compact(variants)...)).about("The moves and their costs."),
		"generate":    anyOf(generators...).about("Generates the input from these parameters, in place of files."),
		"instances":   anyOf(typed("string"), g.instances).about("The queries: from a file, or generated."),
		"algorithms":  oneOrListOf(anyOf(builtin, g.series)).about("The series to measure."),
		"k":           oneOrListOf(anyOf(countUpTo(maxK), enum(paperKeyword), g.span)).about("Values and ranges of κ; paper stands for the paper's 37."),
		"max_k":       caps.about("The largest κ of each algorithm that should stop early."),
		"repetitions": countUpTo(maxRepetitions).about("How many times to make each run."),
		"limits":      g.limits.about("The limits of each run."),
		"figures":     g.figures.about("How figures are drawn."),
	}
	for _, s := range spec.Settings() {
		keys[s.Name] = orPlaceholder(paramShape(s.Param)).about("Says " + s.Help + "; " + s.Default + " by default.")
	}
	return keys
}

// paramsShape describes the parameters that the catalog's algorithms declare, and
// admits any other, for an external solver.
func (g *grammar) paramsShape() *schema {
	shape := mapOf(oneOrListOf(anyOf(label(), typed("boolean"), g.paramSpan)))
	shape.Properties = properties{}
	for _, a := range g.catalog.Algorithms {
		for _, p := range a.Params {
			line := fmt.Sprintf("%s: %s (%s; %s by default)", a.Name, p.Help, p.Values(), p.Default)
			if other := shape.Properties[p.Name]; other != nil {
				line = other.Description + "\n" + line
			}
			shape.Properties[p.Name] = &schema{Description: line}
		}
	}
	return shape
}

func paramShape(p spec.Param) *schema {
	if len(p.Choices) > 0 {
		return enum(p.Choices...)
	}
	return label()
}

// ReservedKeys lists the words that a domain's key cannot be, since manifests use them.
func ReservedKeys() []string {
	g := newGrammar(&catalog.Catalog{})
	return slices.Concat(g.manifest.keys(), g.experiment.keys(), g.series.keys(), []string{"placeholder"})
}

func (g *grammar) claimShape() *schema {
	for _, m := range results.Measures() {
		g.metrics = append(g.metrics, string(m.Metric))
	}
	for _, a := range g.catalog.Algorithms {
		for _, name := range a.Counters {
			if !slices.Contains(g.metrics, name) {
				g.metrics = append(g.metrics, name)
			}
		}
	}
	metric := anyOf(enum(g.metrics...), &schema{Type: "string", Pattern: "^[a-z][a-z0-9_]*$"})
	g.term = object(properties{"algorithm": label(), "k": integer(1, maxK)}, "algorithm", "k")
	g.claim = object(properties{
		"text":        typed("string").about("The claim in words."),
		"experiments": oneOrListOf(label()).about("Experiments of this manifest, each judged on its own."),
		"variant":     typed("string").about("Tells apart the experiments of one name."),
		"metric":      metric.about("The measure: a time in seconds, mem in bytes, a count, or a counter of the algorithm's own."),
		"of":          g.term.about("The point whose mean is bounded."),
		"over":        g.term.about("The point whose mean divides it."),
		"min":         typed("number").about("The inclusive lower bound."),
		"max":         typed("number").about("The inclusive upper bound."),
		"most":        typed("boolean").about("Lets the claim hold if it does on more than half of the experiments."),
	}, "text", "experiments", "metric", "of")
	return g.claim
}
