package dev.nativeimport.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.classfile.AttributeMapper;
import java.lang.classfile.AttributedElement;
import java.lang.classfile.BufWriter;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassReader;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CustomAttribute;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The attribute in which a bundled class keeps the name of its module and the digest of its source. It is plain
 * UTF-8 and no constant, so a tool that moves the class to another package leaves it as it is.
 */
public final class ModuleMark extends CustomAttribute<ModuleMark> {
    public static final String NAME = "NativeImportModule";

    private static final Mapper MAPPER = new Mapper();
    private static final ClassFile FILES = ClassFile.of(
            ClassFile.AttributeMapperOption.of(name -> name.equalsString(NAME) ? MAPPER : null),
            ClassFile.StackMapsOption.DROP_STACK_MAPS);

    private final List<String> lines;

    private ModuleMark(List<String> lines) {
        super(MAPPER);
        this.lines = lines;
    }

    public String module() {
        return lines.getFirst();
    }

    public String sourceDigest() {
        return lines.get(1);
    }

    /** Returns a class's mark, or null if it has none. */
    public static @Nullable ModuleMark read(byte[] classFile) {
        return FILES.parse(classFile)
                .findAttribute(MAPPER)
                .filter(mark -> mark.lines.size() >= 2)
                .orElse(null);
    }

    /** Returns a class with the mark of a module in place of any other. */
    public static byte[] put(byte[] classFile, String module, String sourceDigest) {
        List<String> lines = List.of(module, sourceDigest);
        return read(classFile) instanceof ModuleMark mark && mark.lines.equals(lines)
                ? classFile
                : FILES.transformClass(
                        FILES.parse(classFile),
                        ClassTransform.dropping(ModuleMark.class::isInstance)
                                .andThen(ClassTransform.endHandler(builder -> builder.with(new ModuleMark(lines)))));
    }

    private static final class Mapper implements AttributeMapper<ModuleMark> {
        @Override
        public String name() {
            return NAME;
        }

        @Override
        public ModuleMark readAttribute(AttributedElement enclosing, ClassReader reader, int start) {
            return new ModuleMark(new String(reader.readBytes(start, reader.readInt(start - Integer.BYTES)), UTF_8)
                    .lines()
                    .toList());
        }

        @Override
        public void writeAttribute(BufWriter out, ModuleMark mark) {
            byte[] text = String.join("\n", mark.lines).getBytes(UTF_8);
            out.writeIndex(out.constantPool().utf8Entry(NAME));
            out.writeInt(text.length);
            out.writeBytes(text);
        }

        @Override
        public AttributeStability stability() {
            return AttributeStability.STATELESS;
        }
    }
}
