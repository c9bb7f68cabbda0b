name: action

on:
  pull_request:
  workflow_dispatch:

jobs:
  use:
    strategy:
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - id: wick
        uses: ./
        with:
          shims: "6"
      - run: test "$(wick --version)" = "wick $VERSION"
        env:
          VERSION: ${{ steps.wick.outputs.version }}
      - run: wick build testdata/example/product.wxs -b testdata/example -o out/example.msi --validate --sarif out/wick.sarif
