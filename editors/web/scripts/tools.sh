# shellcheck shell=bash
# The page uses the extension's tools and packages besides its own. Its scripts source this file.

web=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
source "$web/../vscode/scripts/tools.sh"
use_node
use_packages
use_packages "$web"
