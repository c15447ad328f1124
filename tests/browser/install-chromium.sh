#!/bin/sh
# Finds a Chromium for the browser tests, or installs one. The argument is the project's Python.
set -eu

for name in "${CHROMIUM:-chromium}" chromium-browser google-chrome; do
    command -v "$name" >/dev/null && exit 0
done
if [ "$(id -u)" = 0 ] && command -v apt-get >/dev/null; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes chromium fonts-liberation && exit 0
fi
"$1" -m playwright install chromium
