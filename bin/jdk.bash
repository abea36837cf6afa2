# shellcheck shell=bash
# Sets jdk to the folder of a JDK 25 or later. Reads release files, and starts no JVM.

take_jdk() {
    local line version='^JAVA_VERSION="([0-9]+)'
    [[ -x $1/bin/java && -x $1/bin/javac && -r $1/release ]] || return 1
    while IFS= read -r line; do
        if [[ $line =~ $version ]] && ((BASH_REMATCH[1] >= 25)); then
            # shellcheck disable=SC2034 # for the script that sources this
            jdk=$1
            return 0
        fi
    done <"$1/release"
    return 1
}

find_jdk() {
    local java='' folder known='' rest=${PATH-}:
    take_jdk "${JAVA_HOME-}" && return 0
    # `command -v` would cost a process, and bash 3.2 has no BASH_CMDS.
    while [[ -n $rest && -z $java ]]; do
        folder=${rest%%:*} rest=${rest#*:}
        [[ -f ${folder:-.}/java && -x ${folder:-.}/java ]] && java=${folder:-.}/java
    done
    local usual=(/usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* "${HOME-}"/.sdkman/candidates/java/* "${HOME-}"/.jdks/*)
    case $OSTYPE in
    darwin*)
        # /usr/bin/java is a stub that chooses among the first two. It has no release file, so it is passed over.
        usual+=("${HOME-}"/Library/Java/JavaVirtualMachines/*/Contents/Home /Library/Java/JavaVirtualMachines/*/Contents/Home
            /opt/homebrew/opt/openjdk*/libexec/openjdk.jdk/Contents/Home /usr/local/opt/openjdk*/libexec/openjdk.jdk/Contents/Home)
        ;;
    msys* | cygwin*) usual+=('/c/Program Files'/*/*jdk* '/c/Program Files'/Zulu/*) ;;
    esac
    # The Java on the PATH comes first. Finding it among the usual places saves a process.
    for folder in "${usual[@]}"; do
        [[ $folder/bin/java -ef $java ]] && known=$folder/bin/java
    done
    [[ -n $known || -z $java ]] || known=$(readlink -f -- "$java" 2>/dev/null) || known=$java
    known=${known%/bin/java}
    for folder in "$known" "${usual[@]}" "${known%/*}"/*; do
        take_jdk "$folder" && return 0
    done
    return 1
}
