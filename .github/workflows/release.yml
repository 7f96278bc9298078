# On a tag such as v0.2.0, builds the packages and attaches them to a draft release.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        # An older Ubuntu, since a binary needs at least the C library that it was built with.
        os: [ubuntu-22.04, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - run: rustup default 1.95
      - run: cargo xtask packages binary wheel tarball
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: packages

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
      # The tarball and the source distribution serve every platform, so Linux's are taken.
      - run: >-
          gh release create "$GITHUB_REF_NAME" --draft --generate-notes --repo "$GITHUB_REPOSITORY"
          ./*/*.zip ./*/*.whl ubuntu-22.04/*.tgz ubuntu-22.04/*.tar.gz
        env:
          GH_TOKEN: ${{ github.token }}
