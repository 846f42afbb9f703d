package main

import "github.com/spf13/cobra"

func solveCommands() []*cobra.Command { return nil }
