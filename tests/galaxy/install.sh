#!/usr/bin/env bash
# Install Galaxy and planemo, each in a venv of its own under the folder given. A finished install is kept.
set -euo pipefail
cache=$1
galaxy_version=26.1.2
planemo_version=0.75.47
python=${PYTHON:-python3}
export PIP_DISABLE_PIP_VERSION_CHECK=1

if [[ ! -f $cache/galaxy/installed-$galaxy_version ]]; then
    echo "Installing Galaxy $galaxy_version into $cache (1.5 GB, a few minutes)" >&2
    "$python" -m venv --clear "$cache/galaxy"
    pip=("$cache/galaxy/bin/python" -m pip --quiet)
    "${pip[@]}" download --no-deps --dest "$cache/galaxy" "galaxy==$galaxy_version"
    # The release pins every package, and its pin of certifi cannot be met. Take all the others.
    "$python" - "$cache"/galaxy/galaxy-*.whl >"$cache/galaxy/requirements.txt" <<'PYTHON'
import email, sys, zipfile

wheel = zipfile.ZipFile(sys.argv[1])
metadata = next(name for name in wheel.namelist() if name.endswith(".dist-info/METADATA"))
for requirement in email.message_from_bytes(wheel.read(metadata)).get_all("Requires-Dist"):
    if "extra ==" not in requirement and not requirement.startswith("certifi"):
        print(requirement)
PYTHON
    "${pip[@]}" install --no-deps certifi --requirement "$cache/galaxy/requirements.txt"
    touch "$cache/galaxy/installed-$galaxy_version"
fi

if [[ ! -f $cache/planemo/installed-$planemo_version ]]; then
    "$python" -m venv --clear "$cache/planemo"
    "$cache/planemo/bin/python" -m pip --quiet install "planemo==$planemo_version"
    touch "$cache/planemo/installed-$planemo_version"
fi
