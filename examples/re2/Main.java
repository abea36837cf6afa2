void main() {
    String text = "write to ada@engine.example or to alan@bombe.example";
    try (var address = new Patterns.RE2("(?P<user>\\w+)@(?P<host>[\\w.]+)")) {
        // Where C++ writes a result through a pointer, Java passes an array.
        String[] groups = new String[3];
        address.Match(text, 0, text.length(), Patterns.RE2.UNANCHORED(), groups, groups.length);
        address.NamedCapturingGroups().forEach((name, group) -> IO.println(name + " is " + groups[group]));

        String[] changed = {text};
        int count = Patterns.RE2.GlobalReplace(changed, address, "\\1 (at \\2)");
        IO.println(count + " replaced: " + changed[0]);
    }

    var options = new Patterns.RE2.Options();
    options.set_case_sensitive(false);
    try (var words = new Patterns.RE2.Set(options, Patterns.RE2.UNANCHORED())) {
        List.of("ADA", "grace", "al.n").forEach(pattern -> words.Add(pattern, null));
        words.Compile();
        int[][] found = {{}};
        words.Match(text, found);
        IO.println("patterns found: " + Arrays.stream(found[0]).sorted().boxed().toList());
    }
}
