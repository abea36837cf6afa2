# shellcheck shell=bash
# shellcheck disable=SC2154 # jdk, jar and home come from the script that sources this
# The JVM's ahead-of-time cache of nativeimport's own classes, which shortens a start. For Linux only: it needs bash 4 and GNU's tools.
# The JVM maps such a file blindly, so it is used only if it is ours, private, and to the byte as it was made.

# Sets description to the owners and modes of the archive and its folders, what it was made from, and its checksum.
describe_archive() {
    local stamps stamp sum
    # Both at once: starting a process is most of their time.
    exec 7< <(exec cksum -- "$1/classes.aot" 2>&1)
    exec 8< <(exec stat -L -c '%u %a %s %y' -- "${1%/*/*}" "${1%/*}" "$1" "$1/classes.aot" "$jar" "$jdk/lib/modules" 2>&1)
    mapfile -t stamps <&8
    IFS= read -r sum <&7
    exec 7<&- 8<&-
    description=''
    for stamp in "${stamps[@]:0:4}"; do
        description+=${stamp% * * * *}$'\n'
    done
    printf -v description '%s\n' "${description%$'\n'}" "${stamps[@]:4}" "$sum"
}

# Records a warm run. Whatever fails leaves no archive, and is not tried again for a day.
make_archive() {
    local folder=$1 work=$1-work
    umask 077
    mkdir -p -- "${folder%/*}" && [[ -O ${folder%/*} ]] || return
    find "$work" -maxdepth 0 -mmin +1440 -exec rm -rf -- {} +
    mkdir -- "$work" && cp -- "$home"/bin/training/* "$work" && cd -- "$work" && touch nativeimport.toml || return
    local java=(env -i PATH=/usr/local/bin:/usr/bin:/bin LC_CTYPE=C.UTF-8 nice "$jdk/bin/java" --enable-native-access=ALL-UNNAMED)
    local run=(-Ddev.nativeimport.launcher=true -cp "$jar" dev.nativeimport.cli.Main run --cache-dir "$work/cache" Main.java)
    # Method profiles are left out: compiling by them costs a short run more than it saves.
    local before
    before=$(stat -L -c %y -- "$jar")
    "${java[@]}" "${run[@]}" && mkdir made &&
        "${java[@]}" -XX:+UnlockDiagnosticVMOptions -XX:-AOTRecordTraining -XX:AOTCacheOutput=made/classes.aot "${run[@]}" &&
        [[ $before == "$(stat -L -c %y -- "$jar")" ]] &&
        rm -rf -- "$folder" && mv made "$folder" && describe_archive "$folder" &&
        printf %s "$description" >description && mv description "$folder" && rm -rf -- "$work"
}

# Adds the archive in a folder to the JVM's options if it is sound, and else has one made for later starts.
use_archive() {
    local folder=$1 recorded='' above=${1%/*/*}
    [[ -O $folder && -O $folder/description ]] && IFS= read -r -d '' recorded <"$folder/description"
    if [[ $recorded =~ ^(($UID|0)\ [0-7]*[0145]$'\n'){4} && -f $folder/classes.aot ]] &&
        describe_archive "$folder" && [[ $recorded == "$description" ]]; then
        options+=("-XX:AOTCache=$folder/classes.aot" '-Xlog:aot*=off,cds*=off')
    elif [[ $2 == run && ( -O $above || ! -e $above ) && -z $(find "$above" "${folder%/*}" -maxdepth 0 -perm -002 2>/dev/null) ]]; then
        (make_archive "$folder" &) </dev/null >/dev/null 2>&1
    fi
}
