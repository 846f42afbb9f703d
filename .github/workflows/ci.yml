name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    container:
      # .ci/run installs Debian's packages.
      image: golang:1.26-bookworm
      # The Slurm test cluster has a network namespace of its own, and the tests of
      # orphaned processes need an init that reaps them.
      options: --privileged --init
    steps:
      - uses: actions/checkout@v4
      - name: Trust the checkout, which belongs to another user
        run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
