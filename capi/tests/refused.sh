# For scripts to source. `refused TEXT COMMAND...` ends the script unless the command fails, and says TEXT.
refused() {
  local message
  ! message=$(LC_ALL=C "${@:2}" 2>&1) && [[ $(tr -s ' \n' ' ' <<<"$message") == *"$1"* ]] ||
    { echo "error: no \"$1\" from ${*:2}: $message" >&2; exit 1; }
}
