package dev.nativeimport.codegen;

/** The body of one top-level class: the module's own, or a superclass that takes what does not fit there. */
final class Part {
    final String name;
    final Code code = new Code();
    final Pool pool = new Pool();
    final Calls calls;
    final LayoutText layouts;

    Part(String name, JavaTypes types) {
        this.name = name;
        this.calls = new Calls(code, types, pool);
        this.layouts = new LayoutText(types, pool);
        code.indent();
    }

    /** Returns the members, with the private classes that they turned out to need. */
    String finish() {
        calls.writeSharedClasses();
        layouts.writeClasses(code);
        return code.toString();
    }
}
