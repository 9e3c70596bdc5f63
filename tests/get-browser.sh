#!/bin/sh
# Makes sure that the tests have a Chromium. $1 is the Python that has Playwright.
set -eu

if "$1" -c 'import sys; from tests.harness import system_chromium; sys.exit(not system_chromium())'; then
  exit 0
fi

# Debian packages Chromium with all its libraries; elsewhere Playwright fetches its own.
if [ "$(id -u)" = 0 ] && grep -qs '^ID=debian' /etc/os-release; then
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq chromium-headless-shell fonts-dejavu-core
else
  "$1" -m playwright install chromium
fi
