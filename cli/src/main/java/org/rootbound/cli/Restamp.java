package org.rootbound.cli;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeTransform;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Copies a jar's classes into Java 8's class-file format. The ahead-of-time cache leaves out classes in Java 5's, as
 * picocli's are, and loading those would take a third of a small run.
 */
public final class Restamp {
    private Restamp() {}

    /** Takes the jar, which must be on the class path, and its copy. */
    public static void main(String[] jars) throws IOException {
        ClassFile format = ClassFile.of(
                ClassFile.StackMapsOption.GENERATE_STACK_MAPS,
                ClassFile.ClassHierarchyResolverOption.of(ClassHierarchyResolver.defaultResolver()
                        .orElse(ClassHierarchyResolver.ofResourceParsing(ClassLoader.getSystemClassLoader()))));
        // Methods are rebuilt to get the stack maps that the newer format calls for.
        ClassTransform restamp = ((ClassTransform) (builder, element) -> builder.with(
                        element instanceof ClassFileVersion
                                ? ClassFileVersion.of(ClassFile.JAVA_8_VERSION, 0)
                                : element))
                .andThen(ClassTransform.transformingMethodBodies(CodeTransform.ACCEPT_ALL));
        try (ZipFile old = new ZipFile(jars[0]);
                ZipOutputStream copy = new ZipOutputStream(Files.newOutputStream(Path.of(jars[1])))) {
            for (ZipEntry entry : old.stream().toList()) {
                if (entry.getName().endsWith(".class") && !entry.getName().startsWith("META-INF/")) {
                    try (InputStream bytes = old.getInputStream(entry)) {
                        copy.putNextEntry(new ZipEntry(entry.getName()));
                        copy.write(format.transformClass(format.parse(bytes.readAllBytes()), restamp));
                    }
                }
            }
        }
    }
}
