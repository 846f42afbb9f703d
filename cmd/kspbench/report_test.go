package main

import (
	"os"
	"strings"
	"testing"
)

func TestReportRendersAndThenFailsOnAFailedRun(t *testing.T) {
	c := newCampaign(t)
	c.finish(c.command("report", "out"), 2, "not a results folder")

	c.plan("k: [1], algorithms: [BELA0, " + c.solver("broken", "echo out of luck >&2; exit 3") + "]")
	c.run(1)
	c.must(os.Remove(c.path("out/report.html")))
	c.finish(c.command("report", "out"), 1, "runs that failed: 1")
	if page := c.read("out/report.html"); !strings.Contains(page, "out of luck") || !strings.Contains(page, `class="command"`) {
		t.Error("the report lacks the cause of the failure, or the command that repeats it")
	}
}
