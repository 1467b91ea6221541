# Sourced by bin/rootbound, which sets $home and the array $jvm.

make_cache() {
  local train=("${jvm[@]}" -Xmx512m "-XX:AOTConfiguration=$1/training")
  "${train[@]}" -XX:AOTMode=record org.rootbound.cli.Training &&
    "${train[@]}" -XX:AOTMode=create "-XX:AOTCache=$1/rootbound.aot" && rm "$1/training"
}

# Sets the array $cached to the flags that use the cache, which is made first if need be. Fails if there is none.
find_cache() {
  local key parent=$home/cache link folder
  key=$(LC_ALL=C TZ=UTC ls -lLn "$home"/lib/* "$home/bin/rootbound" "$JAVA_HOME/lib/modules" 2>&1 | cksum)
  [[ -w $home ]] || parent=${XDG_CACHE_HOME:-${HOME:-/nonexistent}/.cache}/rootbound
  link=$parent/${key%% *}
  if [[ ! -L $link ]]; then
    # Processes that start at once each train in a folder of their own, and the first to finish publishes its link.
    folder=$(mkdir -p "$parent" 2>/dev/null && mktemp -d "$link.XXXXXX" 2>/dev/null) || return
    [[ -t 2 ]] && echo "Preparing a start-up cache, once..." >&2
    trap 'rm -rf "$folder"; exit 130' INT
    trap 'rm -rf "$folder"; exit 143' TERM
    make_cache "$folder" >"$folder/log" 2>&1 </dev/null && touch "$folder/ready"
    trap - INT TERM
    chmod go+rx "$folder"
    ln -sn "${folder##*/}" "$link" 2>/dev/null || rm -rf "$folder"
  fi
  [[ -e $link/ready ]] || return
  cached=("-XX:AOTCache=$link/rootbound.aot")
}
