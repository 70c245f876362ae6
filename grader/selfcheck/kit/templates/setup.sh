#!/usr/bin/env bash
# Gradescope runs this once, to build the image. A venv leaves the system's Python, which its harness uses, alone.
set -euo pipefail
root=$(cd "$(dirname "$0")" && pwd)
[ -d "$root/source" ] || root=$(dirname "$root")

if ! python3 -c 'import ensurepip' 2>/dev/null; then
    apt-get update
    DEBIAN_FRONTEND=noninteractive apt-get install --yes python3-venv
fi
python3 -m venv "$root/venv"
"$root/venv/bin/pip" install --quiet "$root"/source/*.whl

# A spec that does not load should fail now, and not on the first student's submission.
"$root/venv/bin/grader" validate "$root/source/assignment.yaml"
