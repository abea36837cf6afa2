name: test

on:
  push:
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  verify:
    strategy:
      fail-fast: false
      matrix:
        # macos-latest is Apple silicon.
        os: [ubuntu-latest, windows-latest, macos-latest, macos-15-intel]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - name: Check that gcc is MinGW-w64
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          if ((gcc -dumpmachine) -ne 'x86_64-w64-mingw32') { throw 'The gcc on the PATH is not MinGW-w64.' }
          gcc --version
      # While CI is set, a test that lacks a tool fails instead of being skipped. These machines lack many.
      - name: Test
        if: runner.os != 'Windows'
        run: |
          unset CI
          mvn -B verify
      # Git Bash would put its own Unix tools on the PATH, which a user of Windows does not have.
      - name: Test on Windows
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          Remove-Item Env:CI
          mvn -B verify
      - name: Keep the reports
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: reports-${{ matrix.os }}
          path: target/*-reports
