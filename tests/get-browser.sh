#!/bin/sh
# Makes sure that the tests have a Chromium, and on Debian a Firefox. $1 is the Python that has Playwright.
set -eu

has() {
  "$1" -c "import sys; from tests.$2 import $3; sys.exit(not $3())"
}

# Debian packages both with all their libraries. Elsewhere Playwright fetches its own Chromium,
# and the one Firefox test is skipped unless Firefox is installed.
if [ "$(id -u)" = 0 ] && grep -qs '^ID=debian' /etc/os-release; then
  has "$1" harness system_chromium || set -- "$@" chromium-headless-shell fonts-dejavu-core
  has "$1" firefox system_firefox || set -- "$@" firefox-esr
  shift
  if [ $# -gt 0 ]; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@"
  fi
else
  has "$1" harness system_chromium || "$1" -m playwright install chromium
fi
