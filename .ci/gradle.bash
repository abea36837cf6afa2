# shellcheck shell=bash
# Installs the two Gradles that examples/gradle is run on. Needs micromamba.

# shellcheck source=.ci/emulators.bash
source "$(dirname "${BASH_SOURCE[0]}")/emulators.bash"

# Debian's `gradle`, and $tools/gradle/bin/gradle9.
install_gradle() {
    # make_once's shell has only the functions of emulators.bash, and those that are exported.
    export -f make_gradle
    install_packages gradle && make_once "$tools/gradle" make_gradle
}

# Without its dependencies, since those are a JDK. The folder `bin` has no `gradle`, which would hide Debian's.
make_gradle() {
    micromamba create -q -y -p "$PWD/env" -c conda-forge --no-deps gradle=9.3.1 >/dev/null
    mkdir -p made/bin
    cp -rL env/share/gradle-9.3.1 made/home
    ln -s ../home/bin/gradle made/bin/gradle9
}
