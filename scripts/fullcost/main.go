// Fullcost estimates the CPU-hours of all the paper's runs from a campaign that
// made some of them, and prints the estimate as Markdown.
//
//	go run ./scripts/fullcost -data FOLDER -runs runs.csv -core-time 3h40m -roads runs.csv
//
// It estimates the kind of sweep that the two campaigns have: separate runs, or
// one pass if they were made with --one-pass. docs/performance.md gives the method.
package main

import (
	"flag"
	"fmt"
	"io"
	"os"
	"time"
)

func main() {
	data := flag.String("data", os.Getenv("KSPBENCH_DATA"), "the data `folder`, with all published results")
	runs := flag.String("runs", "", "the runs.csv `file` of a campaign of the paper's manifests")
	coreTime := flag.Duration("core-time", 0, "the time that the campaign's commands took, times their jobs")
	roads := flag.String("roads", "", "the runs.csv `file` of a campaign of scripts/fullcost/roads.yaml")
	flag.Parse()
	if *data == "" || *runs == "" || *coreTime <= 0 || *roads == "" || flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(os.Stdout, *data, *runs, *roads, *coreTime); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(w io.Writer, data, runs, roads string, coreTime time.Duration) error {
	published, err := readPublished(data)
	if err != nil {
		return err
	}
	ours, err := readCampaign(runs)
	if err != nil {
		return err
	}
	generated, err := readCampaign(roads)
	if err != nil {
		return err
	}
	rows, err := estimate(published, ours, generated, coreTime.Seconds())
	if err != nil {
		return err
	}
	return printRows(w, rows)
}
