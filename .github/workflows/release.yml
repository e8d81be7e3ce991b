# Builds and tests a wheel and a .vsix for each platform, and the browser page. A version tag drafts
# a release with the former, and publishes the latter on GitHub Pages.
name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { target: linux-x64, runner: ubuntu-24.04, options: --zig --compatibility manylinux_2_28 }
          - { target: linux-arm64, runner: ubuntu-24.04-arm, options: --zig --compatibility manylinux_2_28 }
          - { target: darwin-x64, runner: macos-15-intel }
          - { target: darwin-arm64, runner: macos-15 }
          - { target: win32-x64, runner: windows-2025, suffix: .exe }
    runs-on: ${{ matrix.runner }}
    env:
      TARGET: ${{ matrix.target }}
      OPTIONS: ${{ matrix.options }}
      SUFFIX: ${{ matrix.suffix }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: actions/setup-node@v5
        with:
          node-version: "24"
          package-manager-cache: false
      - name: Install the tools
        run: |
          rustup default 1.95
          python -m pip install -r tests/requirements.txt
          [[ -z $OPTIONS ]] || python -m pip install ziglang
          npm --prefix editors/vscode ci
      - name: Build the wheel
        run: |
          read -r -a options <<<"$OPTIONS"
          maturin build --release --out dist "${options[@]}"
      - name: Install the wheel, and solve, explain and prove with it
        working-directory: tests
        env:
          WHEELS: ../dist
        run: python -m pytest -q package/test_wheel.py
      - name: Pack the wheel's server into the extension, and test its solvers
        working-directory: editors/vscode
        env:
          IMAGES: ${{ github.server_url }}/${{ github.repository }}/raw/${{ github.sha }}/docs/images/
        run: |
          python -m pip install --quiet --no-deps --target ../../target/wheel ../../dist/*.whl
          server=$(find ../../target/wheel -type f -name "gringo-ls$SUFFIX")
          node scripts/package.js --target "$TARGET" --server "$server" --images "$IMAGES" \
            --out "../../dist/gringo-ls-$TARGET.vsix"
          cd ../../tests
          VSIX=../dist/gringo-ls-$TARGET.vsix python -m pytest -q package/test_vsix.py
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: dist
          if-no-files-found: error

  test:
    runs-on: ubuntu-24.04
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: .ci/run

  page:
    runs-on: ubuntu-24.04
    container: rust:1.95-bookworm
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: editors/web/build
      - uses: actions/upload-pages-artifact@v4
        with:
          path: editors/web/dist

  publish:
    if: startsWith(github.ref, 'refs/tags/')
    needs: [page, test]
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v4

  draft:
    if: startsWith(github.ref, 'refs/tags/')
    needs: [build, test]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          pattern: "*64"
          path: dist
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" dist/* --draft --repo "$GITHUB_REPOSITORY"
        env:
          GH_TOKEN: ${{ github.token }}
