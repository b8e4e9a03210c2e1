#!/usr/bin/env bash
# Builds the ESP32 image with nanoFramework's own tools, and puts runtime, network, settings and image on a board.
set -euo pipefail

usage() {
  cat <<'TEXT'
Usage: scripts/flash.sh --port PORT [options]
       scripts/flash.sh --build-only

  --port PORT        the board's serial port, such as /dev/ttyUSB0 or COM5
  --settings FILE    check these settings, then put them on the board
  --wifi SSID        join this network by DHCP; the password is asked for, or read from WIFI_PASSWORD
  --network FILE     nanoff's network file, for a fixed address or Ethernet
  --target NAME      the nanoFramework build for the board (default: ESP32_REV0)
  --runtime VERSION  its version (default: the latest stable one)
  --keep-image       change only the settings or the network
  --build-only       build the image and stop
TEXT
}

refuse() { echo "$1" >&2; exit 2; }
fail() { echo "$1" >&2; exit 1; }

root=$(cd "$(dirname "$0")/.." && pwd)
project=$root/PumpMonitor.Esp32
image=$project/bin/Release/PumpMonitor.Esp32.bin
port='' settings='' ssid='' network='' target=ESP32_REV0 runtime='' keep_image='' build_only='' missing=''

read_options() {
  while (($#)); do
    case $1 in
      --keep-image) keep_image=yes; shift; continue ;;
      --build-only) build_only=yes; shift; continue ;;
      --help | -h) usage; exit ;;
      --port) port=${2-} ;;
      --settings) settings=${2-} ;;
      --wifi) ssid=${2-} ;;
      --network) network=${2-} ;;
      --target) target=${2-} ;;
      --runtime) runtime=${2-} ;;
      *) refuse "$1 is not an option. Add --help to see what is accepted." ;;
    esac
    [[ -n ${2-} && $2 != --* ]] || refuse "$1 needs a value."
    shift 2
  done
}

check_options() {
  [[ -n $port || -n $build_only ]] || refuse "Give the board's serial port with --port. To list them: nanoff --listports"
  [[ -z $ssid || -z $network ]] || refuse "Give --wifi or --network, not both."
  [[ -z $keep_image || -z $build_only ]] || refuse "Give --keep-image or --build-only, not both."
  [[ -z $keep_image || -n $settings$ssid$network ]] || refuse "--keep-image needs --settings, --wifi or --network."
  for file in "$settings" "$network"; do
    [[ -z $file || -f $file ]] || refuse "$file: no such file."
  done
}

need() { command -v "$1" >/dev/null || missing+="- $1: $2"$'\n'; }

check_tools() {
  if [[ -z $keep_image ]]; then
    need nuget "NuGet's command line. It comes with Mono; on Windows: winget install Microsoft.NuGet"
    need "$msbuild" "on Linux and macOS, the Mono project's own mono-complete; on Windows, Visual Studio's, on PATH"
    [[ -f $targets/NFProjectSystem.CSharp.targets ]] ||
      missing+="- nanoFramework's build targets: install its VS Code extension, or set NANOFRAMEWORK_TARGETS to their folder"$'\n'
  fi
  [[ -n $build_only ]] || need nanoff "dotnet tool install -g nanoff --version 2.5.162"
  [[ -z $settings ]] || need dotnet "the .NET 10 SDK, which checks the settings"
  [[ -z $missing ]] || fail "Missing tools:"$'\n'"${missing%$'\n'}"
}

find_targets() {
  local folder
  for folder in "$HOME"/.vscode/extensions/nanoframework.vscode-nanoframework-*/dist/utils/nanoFramework/v1.0; do :; done
  echo "${NANOFRAMEWORK_TARGETS:-$folder}"
}

# Windows programs do not understand Git Bash's paths.
native() { if command -v cygpath >/dev/null; then cygpath -m "$1"; else echo "$1"; fi; }

json() {
  local text=${1//\\/\\\\}
  printf '"%s"' "${text//\"/\\\"}"
}

build() {
  nuget restore "$project/packages.config" -PackagesDirectory "$root/packages"
  rm -f "$image"
  "$msbuild" "$project/PumpMonitor.Esp32.nfproj" -t:Rebuild -v:minimal -p:Configuration=Release \
    -p:UseSharedCompilation=false "-p:NanoFrameworkProjectSystemPath=$(native "$targets")/"
  [[ -f $image ]] || fail "The build left no $image."
}

# nanoff reports a file that it could not write, and then exits with 0.
run_nanoff() {
  nanoff "$@" --serialport "$port" 2>&1 | tee "$scratch/log" || fail "nanoff $1 failed."
  ! grep -qE '^(Error|Exception) ' "$scratch/log" || fail "nanoff $1 failed."
}

write_wifi_file() {
  [[ -n ${WIFI_PASSWORD+set} ]] || read -rsp "Password for $ssid: " WIFI_PASSWORD || refuse "Set WIFI_PASSWORD, or run this in a terminal."
  network=$scratch/network.json
  printf '{"WirelessClient":{"Ssid":%s,"Password":%s}}' "$(json "$ssid")" "$(json "$WIFI_PASSWORD")" >"$network"
}

put_settings() {
  cp "$settings" "$scratch/settings.ini"
  printf '{"Files":[{"DestinationFilePath":%s,"SourceFilePath":%s}]}' \
    "$(json 'I:\settings.ini')" "$(json "$(native "$scratch/settings.ini")")" >"$scratch/files.json"
  run_nanoff --filedeployment "$scratch/files.json"
}

msbuild=$(command -v MSBuild.exe || echo msbuild)
targets=$(find_targets)
read_options "$@"
check_options
check_tools
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

[[ -z $settings ]] || dotnet run --project "$root/PumpMonitor.Cli" -- check "$settings"
[[ -z $ssid ]] || write_wifi_file
[[ -n $keep_image ]] || build
[[ -z $build_only ]] || { echo "Built $image"; exit; }

[[ -n $keep_image ]] || run_nanoff --update --target "$target" ${runtime:+--fwversion "$runtime"}
[[ -z $network ]] || run_nanoff --networkdeployment "$network"
[[ -z $settings ]] || put_settings
if [[ -z $keep_image ]]; then
  # --nanodevice asks the board where images go. With --target, nanoff assumes 0x1B0000, which is inside an ESP32's runtime.
  run_nanoff --nanodevice --deploy --image "$image"
  run_nanoff --nanodevice --devicedetails
fi
echo "Done. Press the board's reset button."
