# Sourced by bin/rootbound, which sets $home, $classpath and the arrays $jvm and $vector_module.

# A JVM that resolves an incubator module can store no linked classes or lambdas in its ahead-of-time cache. So the
# Vector API's classes are copied out of the user's own JDK, to go on the boot class path with the exports that their
# module has. Fails unless the labeler then finds them.
copy_vector_api() {
  local bin=$JAVA_HOME/bin
  "$bin/jimage" extract --dir "$1/jdk" --include 'regex:/jdk.incubator.vector/jdk/.*' "$JAVA_HOME/lib/modules" &&
    "$bin/jar" --create --no-compress --file "$1/vector.jar" -C "$1/jdk/jdk.incubator.vector" . || return
  "$bin/java" --describe-module java.base |
    awk '/^qualified exports .* jdk.incubator.vector/ { print "--add-exports=java.base/" $3 "=ALL-UNNAMED" }' >"$1/exports"
  use_folder "$1"
  "${jvm[@]}" "${flags[@]}" -Xlog:class+load org.rootbound.cli.Training vectors | grep -q ' jdk\.incubator\.vector\.'
}

# Sets the array $flags to those that go with the cache in a folder, both to train it and to use it.
use_folder() {
  # Cached adapters are machine code, and a cluster's nodes may share the folder but not a processor.
  # Replaying the training's compilations takes a core, and makes short runs up to a tenth slower.
  flags=(-XX:+UnlockDiagnosticVMOptions -XX:-AOTAdapterCaching -XX:-AOTReplayTraining -cp "$1/picocli.jar:$classpath")
  if [[ -e $1/vector.jar ]]; then
    # The JVM turns these on only for the module. Without them vector code runs several times slower than scalar.
    flags+=("-Xbootclasspath/a:$1/vector.jar" "@$1/exports" -XX:+UnlockExperimentalVMOptions -XX:+EnableVectorSupport
      -XX:+EnableVectorReboxing -XX:+EnableVectorAggressiveReboxing)
  else
    flags+=("${vector_module[@]}")
  fi
}

make_cache() {
  "${jvm[@]}" -cp "$classpath" org.rootbound.cli.Restamp "$home"/lib/picocli-*.jar "$1/picocli.jar" || return
  copy_vector_api "$1" || rm -f "$1/vector.jar"
  rm -rf "$1/jdk"
  use_folder "$1"
  local train=("${jvm[@]}" "${flags[@]}" -Xmx512m "-XX:AOTConfiguration=$1/training")
  "${train[@]}" -XX:AOTMode=record org.rootbound.cli.Training &&
    "${train[@]}" -XX:AOTMode=create "-XX:AOTCache=$1/rootbound.aot" && rm "$1/training"
}

# Sets the array $flags to use the cache, which is made first if need be. Fails if there is none.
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
  folder=$parent/$(readlink "$link")
  use_folder "$folder"
  flags+=("-XX:AOTCache=$folder/rootbound.aot")
}
