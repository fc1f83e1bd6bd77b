name: CI

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:
    inputs:
      full_report:
        description: Run every benchmark and the whole flag matrix
        type: boolean
        default: false

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 180
    env:
      XDG_CACHE_HOME: /var/cache/ci
      CCACHE_MAXSIZE: 1G
    steps:
      # Without git, the checkout would be a plain download, and .ci/run lists files through git.
      - run: apt-get update && apt-get install --yes --no-install-recommends git ca-certificates
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - uses: actions/cache@v4
        with:
          path: /var/cache/ci/ccache
          key: ccache-${{ github.sha }}
          restore-keys: ccache-
      - run: .ci/run all
      - if: inputs.full_report
        run: tools/report/run
      - name: Job summary
        if: always() && hashFiles('build/report/report.md') != ''
        run: cat build/report/report.md >>"$GITHUB_STEP_SUMMARY"
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: benchmark-report
          path: build/report
