# Sourced by the scripts that run tests. Finds or installs a broker and a browser, and sets with_signals.
missing=()

# The broker tests start their own node from Debian's package, or else use a Docker engine.
if [ ! -x /usr/lib/rabbitmq/bin/rabbitmq-server ] && ! docker info >/dev/null 2>&1; then
  missing+=(rabbitmq-server)
fi

if [ -z "${GENBATCH_CHROMIUM:-}" ]; then
  if grep -qs '^ID=ubuntu' /etc/os-release; then
    # Ubuntu's Chromium is a snap, which cannot open the reports that the tests write under /tmp.
    GENBATCH_CHROMIUM=$(command -v google-chrome) || {
      echo "On Ubuntu, install Google Chrome, or name a Chromium that is not a snap in GENBATCH_CHROMIUM." >&2
      exit 1
    }
    export GENBATCH_CHROMIUM
  elif ! command -v chromium >/dev/null; then
    missing+=(chromium)
  fi
fi

scripts/apt-install "${missing[@]}"

# A script that was started in the background inherits an ignored SIGINT, and some tests send that signal.
with_signals=(env)
if env --default-signal=INT true 2>/dev/null; then
  with_signals+=(--default-signal=INT)
fi
