# shellcheck shell=bash
# What the scripts of the tests share. They source this file in the root of the checkout.

source editors/tools.sh

# Puts a Python with tests/requirements.txt first on PATH.
use_python() {
  local home=$tools/python
  if ! cmp -s tests/requirements.txt "$home/installed"; then
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3-venv
    python3 -m venv "$home"
    "$home/bin/pip" install --quiet --disable-pip-version-check -r tests/requirements.txt
    cp tests/requirements.txt "$home/installed"
  fi
  export PATH=$home/bin:$PATH
}

# Builds the release binary, and names it in GRINGO_LS.
use_server() {
  cargo build --release --locked
  GRINGO_LS=$(realpath "${CARGO_TARGET_DIR:-target}/release/gringo-ls")
  export GRINGO_LS
}
