# shellcheck shell=bash
# shellcheck disable=SC2154 # jdk, jar and home come from the script that sources this
# The JVM's ahead-of-time caches, which shorten a start. For Linux only: it needs bash 4 and GNU's tools.
# `warm` has what a run needs when all is cached. `compiling` adds javac and the build, and takes longer to check and map.
# The JVM maps such a file blindly, so it is used only if it is ours, private, and to the byte as it was made.

# Sets description to the owners and modes of an archive and its folders, what it was made from, and its checksum.
describe_archive() {
    local stamps stamp sum
    # Both at once: starting a process is most of their time.
    exec 7< <(exec cksum -- "$1.aot" 2>&1)
    exec 8< <(exec stat -L -c '%u %a %s %y' -- "${1%/*/*/*}" "${1%/*/*}" "${1%/*}" "$1.aot" "$jar" "$jdk/lib/modules" 2>&1)
    mapfile -t stamps <&8
    IFS= read -r sum <&7
    exec 7<&- 8<&-
    description=''
    for stamp in "${stamps[@]:0:4}"; do
        description+=${stamp% * * * *}$'\n'
    done
    printf -v description '%s\n' "${description%$'\n'}" "${stamps[@]:4}" "$sum"
}

# Runs a training program. The rest of the arguments are for the JVM.
train() {
    env -i PATH=/usr/local/bin:/usr/bin:/bin LC_CTYPE=C.UTF-8 nice "$jdk/bin/java" --enable-native-access=ALL-UNNAMED "${@:2}" \
        -Ddev.nativeimport.launcher=true -cp "$jar" dev.nativeimport.cli.Main run --cache-dir "$PWD/cache" "$1"
}

# Records both. Whatever fails leaves no archive, and is not tried again for a day.
make_archives() {
    local folder=$1 work=$1-work before name
    umask 077
    mkdir -p -- "${folder%/*}" && [[ -O ${folder%/*} ]] || return
    find "$work" -maxdepth 0 -mmin +1440 -exec rm -rf -- {} +
    mkdir -- "$work" && cp -- "$home"/bin/training/* "$work" && cd -- "$work" && touch nativeimport.toml || return
    # Method profiles are left out: compiling by them costs a short run more than it saves.
    local recording=(-XX:+UnlockDiagnosticVMOptions -XX:-AOTRecordTraining)
    before=$(stat -L -c %y -- "$jar")
    mkdir -p made/programs && train Tour.java && train Main.java && train Main.java "${recording[@]}" -XX:AOTCacheOutput=made/warm.aot || return
    # One run that meets both an edit and what an empty cache lacks.
    echo 'int edited(void) { return 1; }' >>Fast.c && echo '#define EDITED 1' >>Shapes.c && echo >>Tour.java &&
        rm -rf cache/*/{compiler,nativeimport}-* &&
        train Tour.java "${recording[@]}" -XX:AOTCacheOutput=made/compiling.aot -Ddev.nativeimport.launcher.forecast=forecast &&
        [[ $before == "$(stat -L -c %y -- "$jar")" ]] && rm -rf -- "$folder" && mv made "$folder" || return
    for name in warm compiling; do
        describe_archive "$folder/$name" && printf %s "$description" >description && mv description "$folder/$name.description" || return
    done
    rm -rf -- "$work"
}

# Guesses whether a command will compile nothing, and else sets forecast to where a run is to list the files for the next guess.
# A wrong guess costs only time.
expects_warm() {
    local folder=$1 word file key=$PWD
    [[ ${2-} == run ]] || return 1
    for word in "${@:3}"; do
        [[ $word != --watch ]] || return 1
        key+=/$word
        [[ $word != *.java ]] || break
    done
    key=${key//[^A-Za-z0-9]/_}
    ((${#key} <= 200)) || key=${key: -200}
    forecast=$folder/programs/_$key
    [[ -f $forecast ]] || return 1
    while IFS= read -r file; do
        [[ -e $file && ! $file -nt $forecast ]] || return 1
    done <"$forecast"
    forecast=''
}

# Adds an archive in a folder to the JVM's options if it is sound, and else has them made for later starts.
# The rest of the arguments are the command's.
use_archive() {
    local folder=$1 recorded='' above=${1%/*/*} archive=$1/compiling forecast=''
    ! expects_warm "$@" || archive=$folder/warm
    [[ -O $folder && -O $archive.description ]] && IFS= read -r -d '' recorded <"$archive.description"
    if [[ $recorded =~ ^(($UID|0)\ [0-7]*[0145]$'\n'){4} && -f $archive.aot ]] &&
        describe_archive "$archive" && [[ $recorded == "$description" ]]; then
        options+=("-XX:AOTCache=$archive.aot" '-Xlog:aot*=off,cds*=off' ${forecast:+"-Ddev.nativeimport.launcher.forecast=$forecast"})
    elif [[ ${2-} == run && ( -O $above || ! -e $above ) && -z $(find "$above" "${folder%/*}" -maxdepth 0 -perm -002 2>/dev/null) ]]; then
        (make_archives "$folder" &) </dev/null >/dev/null 2>&1
    fi
}
