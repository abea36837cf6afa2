package dev.nativeimport.javac;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import javax.tools.SimpleJavaFileObject;

/** A class that we hand to javac ourselves. */
final class ClassFile extends SimpleJavaFileObject {
    private static final URI NOWHERE = URI.create("memory:/class");

    final String className;
    private final Content content;

    interface Content {
        InputStream open() throws IOException;
    }

    ClassFile(String className, Content content) {
        super(NOWHERE, Kind.CLASS);
        this.className = className;
        this.content = content;
    }

    @Override
    public String getName() {
        return className + kind.extension;
    }

    @Override
    public InputStream openInputStream() throws IOException {
        return content.open();
    }
}
