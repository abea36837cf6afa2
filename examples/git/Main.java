import dev.nativeimport.NativeImport;

void main() throws IOException {
    Path folder = Files.createTempDirectory("repository");
    Git.git_libgit2_init();
    var repository = new Git.git_repository.Ptr[1];
    try (Arena arena = Arena.ofConfined()) {
        check(Git.git_repository_init(repository, folder.toString(), 1));
        commit(repository[0], arena);
        log(repository[0], arena);
    } finally {
        Git.git_repository_free(repository[0]);
        Git.git_libgit2_shutdown();
        try (var files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
        }
    }
}

void commit(Git.git_repository.Ptr repository, Arena arena) {
    var id = Git.git_oid.allocate(arena);
    byte[] text = "Hello\n".getBytes();
    check(Git.git_blob_create_from_buffer(id, repository, MemorySegment.ofArray(text), text.length));

    var builder = new Git.git_treebuilder.Ptr[1];
    check(Git.git_treebuilder_new(builder, repository, null));
    check(Git.git_treebuilder_insert(null, builder[0], "hello.txt", id, Git.GIT_FILEMODE_BLOB()));
    check(Git.git_treebuilder_write(id, builder[0]));
    Git.git_treebuilder_free(builder[0]);

    var tree = new Git.git_tree.Ptr[1];
    var author = new Git.git_signature.Ptr[1];
    check(Git.git_tree_lookup(tree, repository, id));
    check(Git.git_signature_new(author, "Example", "example@localhost", 1_700_000_000, 0));
    check(Git.git_commit_create(id, repository, "HEAD", author[0], author[0], null, "Say hello", tree[0], 0, null));
    Git.git_signature_free(author[0]);
    Git.git_tree_free(tree[0]);
}

void log(Git.git_repository.Ptr repository, Arena arena) {
    var walk = new Git.git_revwalk.Ptr[1];
    check(Git.git_revwalk_new(walk, repository));
    check(Git.git_revwalk_push_head(walk[0]));
    var id = Git.git_oid.allocate(arena);
    var commit = new Git.git_commit.Ptr[1];
    while (Git.git_revwalk_next(id, walk[0]) == 0) {
        check(Git.git_commit_lookup(commit, repository, id));
        var author = Git.git_commit_author(commit[0]);
        IO.println(NativeImport.string(Git.git_oid_tostr_s(id)));
        IO.println(Git.git_commit_summary(commit[0]) + ", at " + Instant.ofEpochSecond(author.when().time()));
        Git.git_commit_free(commit[0]);
    }
    Git.git_revwalk_free(walk[0]);
}

void check(int status) {
    if (status < 0) {
        throw new IllegalStateException(NativeImport.string(Git.git_error_last().message()));
    }
}
