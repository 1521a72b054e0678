#!/bin/sh
# Double-click this to open the workbench in the browser. It runs in a terminal, which shows its address and ends it when closed.
self="$(readlink -f "$0")"
if [ ! -t 0 ] && [ -n "$DISPLAY$WAYLAND_DISPLAY" ]; then
  for terminal in "gnome-terminal --" "konsole -e" "xfce4-terminal -x" "x-terminal-emulator -e" "xterm -e"; do
    # shellcheck disable=SC2086
    command -v "${terminal% *}" >/dev/null && exec $terminal "$self"
  done
fi
"$(dirname "$self")/bin/beamwatch" open || { echo "Press Enter to close."; read -r _; exit 1; }
