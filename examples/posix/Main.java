import dev.nativeimport.NativeImport;

void main(String[] arguments) throws IOException {
    String folder = arguments.length > 0 ? arguments[0] : ".";
    try (Arena arena = Arena.ofConfined(); var directory = Posix.opendir(folder)) {
        if (directory == null) {
            throw new IOException(folder + ": " + NativeImport.string(Posix.strerror(NativeImport.errno())));
        }
        var status = Posix.stat.allocate(arena);
        for (var entry = Posix.readdir(directory); entry != null; entry = Posix.readdir(directory)) {
            if (Posix.stat(folder + "/" + entry.d_name(), status) == 0) {
                IO.println(entry.d_name() + (Posix.S_ISDIR(status.st_mode()) ? "/" : ", " + status.st_size() + " bytes"));
            }
        }
    }
}
