#!/usr/bin/env bash
# The work of action.yml: installs this checkout's wick for the later steps of a GitHub Actions job.
set -euo pipefail
root=$RUNNER_TEMP/wick
cd "$(dirname "$0")/.."
deno task --quiet install --root "$root"
echo "$root/bin" >>"$GITHUB_PATH"

if [ -n "${WICK_SHIMS:-}" ]; then
  "$root/bin/wick" shims --wix "$WICK_SHIMS" "$root/shims"
  echo "$root/shims" >>"$GITHUB_PATH"
fi
echo "version=$("$root/bin/wick" --version | cut -d ' ' -f 2)" >>"$GITHUB_OUTPUT"
