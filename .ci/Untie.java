import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.attribute.ModuleHashesAttribute;
import java.lang.classfile.attribute.ModuleTargetAttribute;

/** Removes from each given module-info.class what ties it to Linux, and to the other modules of its own JDK build. */
void main(String[] files) throws IOException {
    ClassTransform untie = ClassTransform.dropping(element -> element instanceof ModuleHashesAttribute
            || element instanceof ModuleTargetAttribute target
                    && target.targetPlatform().stringValue().startsWith("linux"));
    for (String name : files) {
        Path file = Path.of(name);
        Files.write(file, ClassFile.of().transformClass(ClassFile.of().parse(file), untie));
    }
}
