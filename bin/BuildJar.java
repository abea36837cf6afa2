/**
 * For nativeimport.cmd, which can neither lock a file nor compare two files' times: builds the jar of the checkout in the
 * working folder if it is missing or out of date.
 */
final Path jar = Path.of("target", "nativeimport.jar").toAbsolutePath();

void main() throws InterruptedException {
    Path target = jar.getParent();
    // Of several commands that start together, one builds.
    try (FileChannel lock = FileChannel.open(
            Files.createDirectories(target).resolve("launcher.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        lock.lock();
        if (outdated()) {
            build();
        }
        // An empty twin of each source has the jar's time, so `xcopy /d /l` lists the sources that are newer than the jar.
        FileTime built = Files.getLastModifiedTime(jar);
        for (Path source : sources()) {
            if (Files.isRegularFile(source)) {
                Path twin = target.resolve("launcher", "times").resolve(source);
                Files.createDirectories(twin.getParent());
                Files.setLastModifiedTime(Files.write(twin, new byte[0]), built);
            }
        }
    } catch (IOException e) {
        fail("cannot write to " + target + ": " + e);
    }
}

List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src", "main"))) {
        return Stream.concat(files, Stream.of(Path.of("pom.xml"))).toList();
    }
}

boolean outdated() throws IOException {
    long built = jar.toFile().lastModified();
    return built == 0 || sources().stream().anyMatch(source -> source.toFile().lastModified() > built);
}

void build() throws IOException, InterruptedException {
    if (Stream.of(Objects.toString(System.getenv("PATH"), "").replace("\"", "").split(File.pathSeparator))
            .noneMatch(folder -> new File(folder, "mvn.cmd").isFile() || new File(folder, "mvn.exe").isFile())) {
        fail("building " + jar + " needs Maven. Install it, or use the zip of a release.");
    }
    System.err.println("nativeimport: building " + jar);
    ProcessBuilder builder = new ProcessBuilder("cmd.exe", "/d", "/c", "mvn", "-B", "-q", "-Dmaven.test.skip", "-Dquick", "package");
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process maven = builder.redirectErrorStream(true).start();
    maven.getOutputStream().close();
    String log = maven.inputReader().readAllAsString();
    if (maven.waitFor() != 0) {
        fail("Maven could not build the jar:" + System.lineSeparator() + log.strip());
    }
    Files.setLastModifiedTime(jar, FileTime.from(Instant.now()));
}

void fail(String message) {
    System.err.println("nativeimport: " + message);
    System.exit(1);
}
