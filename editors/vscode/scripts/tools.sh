# shellcheck shell=bash
# Pinned tools for `check` and `test/run`, which source this file. Each is installed once.

NODE_VERSION=24.24.0
CODE_SERVER_VERSION=4.139.1

extension=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
source "$extension/../../tests/tools.sh"
export npm_config_audit=false npm_config_fund=false npm_config_update_notifier=false

# code-server needs this Node, and it runs the tests' TypeScript without a build.
use_node() {
  command -v npm >/dev/null || apt_install npm
  local package home=$tools/node-$NODE_VERSION
  package=node-$(node -p 'process.platform + "-" + process.arch')
  if [[ ! -e $home/installed ]]; then
    npm install --prefix "$home" --ignore-scripts "$package@$NODE_VERSION"
    touch "$home/installed"
  fi
  export PATH=$home/node_modules/$package/bin:$PATH
}

# use_packages [FOLDER] installs what the lock file there names, or that of the extension.
use_packages() {
  local folder=${1:-$extension}
  local installed=$folder/node_modules/.installed-lock
  if ! cmp -s "$folder/package-lock.json" "$installed"; then
    (cd "$folder" && npm ci)
    cp "$folder/package-lock.json" "$installed"
  fi
}

use_code_server() {
  local folder home=$tools/code-server-$CODE_SERVER_VERSION
  local package=$home/node_modules/code-server
  if [[ ! -e $home/installed ]]; then
    npm install --prefix "$home" --ignore-scripts --loglevel=error "code-server@$CODE_SERVER_VERSION"
    for folder in lib/vscode lib/vscode/extensions; do
      (cd "$package/$folder" && npm install --omit=dev --ignore-scripts --loglevel=error)
    done
    touch "$home/installed"
  fi
  export CODE_SERVER=$package/out/node/entry.js
}

use_chromium() {
  command -v chromium >/dev/null || apt_install chromium fonts-dejavu-core fonts-liberation
  CHROMIUM=$(command -v chromium)
  export CHROMIUM
}
