name: Set up wick
description: Installs wick, which builds Windows Installer packages from WiX source, and puts it on the PATH.

inputs:
  shims:
    description: 4, 5, 6 or 7 also puts candle, light, wix and the other launchers on the PATH, standing in for that WiX.
    required: false
    default: ""

outputs:
  version:
    description: The version of wick that was installed.
    value: ${{ steps.install.outputs.version }}

runs:
  using: composite
  steps:
    - uses: denoland/setup-deno@v2
      with:
        deno-version: 2.9.6
    - id: install
      shell: bash
      env:
        WICK_SHIMS: ${{ inputs.shims }}
      run: bash "$GITHUB_ACTION_PATH/tools/github-action.sh"
