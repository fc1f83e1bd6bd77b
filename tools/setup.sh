# shellcheck shell=bash
# Sourced by tools/run, tools/check and .ci/run. Nothing here reads standard input or writes to
# standard output.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
jobs=$(nproc)
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$jobs}
export CTEST_PARALLEL_LEVEL=${CTEST_PARALLEL_LEVEL:-$jobs}

say() { echo "$0: $*" >&2; }

# Installs those of the named Debian packages that are missing. Without apt it does nothing, and
# CMake names whatever it cannot find.
install_packages() {
  command -v apt-get >/dev/null || return 0
  local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  for package; do
    [[ $(dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0

  say "installing missing packages: ${missing[*]}"
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  "${apt[@]}" update </dev/null >&2 || true
  "${apt[@]}" install --yes --no-install-recommends -o DPkg::Lock::Timeout=120 "${missing[@]}" \
    </dev/null >&2 || {
    say "could not install them; as root, run: apt-get install ${missing[*]}"
    return 1
  }
}

install_build_packages() {
  install_packages g++ cmake ninja-build libtbb-dev libxsimd-dev libgmp-dev libcli11-dev \
    nlohmann-json3-dev libgtest-dev libbenchmark-dev python3
}

# Waits until no other script builds in this checkout: both ends of a pipe may be tools/run.
# Call it in a subshell, whose end releases the lock.
lock_build() {
  mkdir -p "$root/build"
  exec 9>"$root/build/lock"
  flock 9
}
