package dev.nativeimport.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.classfile.AttributeMapper;
import java.lang.classfile.AttributedElement;
import java.lang.classfile.BufWriter;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassReader;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CustomAttribute;
import org.jspecify.annotations.Nullable;

/**
 * The attribute in which a bundled class keeps the name of its module. It is plain UTF-8 and no constant, so a tool that
 * moves the class to another package leaves it as it is.
 */
public final class ModuleMark extends CustomAttribute<ModuleMark> {
    public static final String NAME = "NativeImportModule";

    private static final Mapper MAPPER = new Mapper();
    private static final ClassFile FILES = ClassFile.of(
            ClassFile.AttributeMapperOption.of(name -> name.equalsString(NAME) ? MAPPER : null),
            ClassFile.StackMapsOption.DROP_STACK_MAPS);

    private final String module;

    private ModuleMark(String module) {
        super(MAPPER);
        this.module = module;
    }

    /** Returns the name in a class's mark, or null if it has none. */
    public static @Nullable String read(byte[] classFile) {
        return FILES.parse(classFile)
                .findAttribute(MAPPER)
                .map(mark -> mark.module)
                .orElse(null);
    }

    /** Returns a class with the mark of a module in place of any other. */
    public static byte[] put(byte[] classFile, String module) {
        return module.equals(read(classFile))
                ? classFile
                : FILES.transformClass(
                        FILES.parse(classFile),
                        ClassTransform.dropping(ModuleMark.class::isInstance)
                                .andThen(ClassTransform.endHandler(builder -> builder.with(new ModuleMark(module)))));
    }

    private static final class Mapper implements AttributeMapper<ModuleMark> {
        @Override
        public String name() {
            return NAME;
        }

        @Override
        public ModuleMark readAttribute(AttributedElement enclosing, ClassReader reader, int start) {
            return new ModuleMark(new String(reader.readBytes(start, reader.readInt(start - Integer.BYTES)), UTF_8));
        }

        @Override
        public void writeAttribute(BufWriter out, ModuleMark mark) {
            byte[] text = mark.module.getBytes(UTF_8);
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
