name: CI

on:
  push:
  pull_request:

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian 12 has Python 3.11 and SageMath 9.5.
    container: debian:12
    timeout-minutes: 90
    steps:
      - name: Install git, so that the checkout is a repository
        run: apt-get update -q && apt-get install -y -q --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - name: Run every check
        run: |
          git config --global --add safe.directory '*'
          bash .ci/run
