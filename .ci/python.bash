# shellcheck shell=bash
# Installs a later Cython and NumPy than Debian's.

# shellcheck source=.ci/emulators.bash
source "$(dirname "${BASH_SOURCE[0]}")/emulators.bash"

# $tools/python is a virtual environment. Its scripts name their folder, so it is made in place and not by make_once.
install_python() {
    install_packages python3-venv &&
        /usr/bin/python3 -m venv "$tools/python" &&
        "$tools/python/bin/pip" install -q --disable-pip-version-check cython==3.3.2 numpy==2.4.6 setuptools
}
