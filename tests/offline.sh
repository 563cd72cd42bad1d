#!/usr/bin/env bash
# Run a command with only a loopback of its own, where the system allows that, so that it cannot call out.
set -euo pipefail
if unshare --net ip link set lo up 2>/dev/null; then
    exec unshare --net sh -c 'ip link set lo up && exec "$@"' offline "$@"
fi
exec "$@"
