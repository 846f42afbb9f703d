# `make help` lists the targets.

DATA ?= $(or $(KSPBENCH_DATA),data)
OUT  ?= results/$(if $(filter 1,$(FULL)),paper,local)
KSPBENCH := bin/kspbench
PROGRAMS := ./cmd/kspbench ./harness/cmd/kspbench-worker
VERSION  ?= $(shell git describe --tags --always --dirty 2>/dev/null)
BUILD    := CGO_ENABLED=0 go build -trimpath -ldflags '-X main.version=$(VERSION)'
GOLANGCI_LINT_VERSION := v2.15.0
GOLANGCI_LINT := bin/golangci-lint-$(GOLANGCI_LINT_VERSION)/golangci-lint
ACTIONLINT_VERSION := v1.7.12
ACTIONLINT := bin/actionlint-$(ACTIONLINT_VERSION)/actionlint

.PHONY: build experiments paper-figures data smoke test test-slurm lint bench bench-peer dist help

build: ## build bin/kspbench, and the optional bin/kspbench-worker that starts runs faster
	@echo "go build -o bin/ $(PROGRAMS)"
	@$(BUILD) -o bin/ $(PROGRAMS)

experiments: build ## run the short experiments, or with FULL=1 the paper's; DATA=dir, OUT=dir, ARGS=flags
ifeq ($(FULL),1)
	$(KSPBENCH) run experiments/paper/*.yaml --data "$(DATA)" --out "$(OUT)" $(ARGS)
else
	$(KSPBENCH) run experiments/*.yaml --data "$(DATA)" --out "$(OUT)" $(ARGS)
	@echo
	@echo "That was the short tour. For the paper itself:"
	@echo "  make data                 fetches its inputs and published results"
	@echo "  make paper-figures        draws it from those results, with no search"
	@echo "  make experiments FULL=1   repeats its runs in hours; ARGS=--one-pass is faster"
endif

paper-figures: build ## draw the paper from its authors' published results; DATA=dir, OUT=dir, ARGS=flags
	$(KSPBENCH) paper-figures --data "$(DATA)" --out "$(if $(filter file,$(origin OUT)),results/published,$(OUT))" $(ARGS)

data: build ## download the paper's inputs and published results into DATA; SETS=names for a part
	$(KSPBENCH) data fetch $(SETS) --data "$(DATA)" $(ARGS)

smoke: build ## run every algorithm and domain on tiny instances, in seconds
	rm -rf results/smoke
	$(KSPBENCH) run experiments/smoke/smoke.yaml --out results/smoke --strict

test: ## run all tests; those on real data need KSPBENCH_DATA
	$(if $(KSPBENCH_DATA),KSPBENCH_DATA="$(abspath $(KSPBENCH_DATA))") go test ./...

test-slurm: ## test the Slurm backend on a two-node cluster on loopback
	go mod download
	scripts/slurm-cluster.sh go test -tags slurm -count=1 -v ./harness/internal/slurm/...

lint: $(GOLANGCI_LINT) $(ACTIONLINT) ## run golangci-lint, go vet and actionlint
	$(ACTIONLINT) .github/workflows/*.yml
	$(GOLANGCI_LINT) run --build-tags slurm ./...
	go vet -tags slurm ./...
	cd examples/own && $(CURDIR)/$(GOLANGCI_LINT) run --config $(CURDIR)/.golangci.yml ./... && go vet ./...

$(GOLANGCI_LINT):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(GOLANGCI_LINT_VERSION)

$(ACTIONLINT):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/rhysd/actionlint/cmd/actionlint@$(ACTIONLINT_VERSION)

bench: ## run the Go benchmarks, on real data if KSPBENCH_DATA is set; BENCH=regexp
	$(if $(KSPBENCH_DATA),KSPBENCH_DATA="$(abspath $(KSPBENCH_DATA))") go test -p 1 -run '^$$' -bench '$(or $(BENCH),.)' -timeout 1h ./...

bench-peer: build ## measure beside the authors' solver, whose binaries are in PEER=dir
	go run ./scripts/peerbench -peer "$(PEER)" -data "$(DATA)" -kspbench $(KSPBENCH) $(ARGS)

dist: ## build static archives for Linux and macOS in dist/
	BUILD="$(BUILD)" PROGRAMS="$(PROGRAMS)" VERSION="$(VERSION)" scripts/dist.sh

help:
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-14s %s\n", $$1, $$2 }' $(MAKEFILE_LIST)
