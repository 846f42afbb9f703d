// Package harness holds the commands of kspbench, each a function of its
// options and writers. The steps behind them are the packages under internal:
// manifest → plan → workers → store → summary. Package plots draws the summary.
package harness
