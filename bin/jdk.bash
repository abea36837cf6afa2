# shellcheck shell=bash
# Sets jdk to the folder of a JDK 25 or later. Reads release files, and starts no JVM.

take_jdk() {
    local line
    [[ -x $1/bin/java && -x $1/bin/javac && -r $1/release ]] || return 1
    while IFS= read -r line; do
        if [[ $line =~ ^JAVA_VERSION=\"([0-9]+) ]] && ((BASH_REMATCH[1] >= 25)); then
            # shellcheck disable=SC2034 # for the script that sources this
            jdk=$1
            return 0
        fi
    done <"$1/release"
    return 1
}

find_jdk() {
    local java='' folder known=''
    take_jdk "${JAVA_HOME-}" && return 0
    hash java 2>/dev/null && java=${BASH_CMDS[java]}
    local usual=(/usr/lib/jvm/* /usr/java/* /opt/java/* /opt/*jdk* "${HOME-}"/.sdkman/candidates/java/* "${HOME-}"/.jdks/*
        /Library/Java/JavaVirtualMachines/*/Contents/Home)
    # The Java on the PATH comes first. Finding it among the usual places saves a process.
    for folder in "${usual[@]}"; do
        [[ $folder/bin/java -ef $java ]] && known=$folder/bin/java
    done
    [[ -n $known || -z $java ]] || known=$(readlink -f -- "$java" 2>/dev/null)
    known=${known%/bin/java}
    for folder in "$known" "${usual[@]}" "${known%/*}"/*; do
        take_jdk "$folder" && return 0
    done
    return 1
}
