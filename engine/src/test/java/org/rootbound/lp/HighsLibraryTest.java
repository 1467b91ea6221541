package org.rootbound.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HighsLibraryTest {
    private final HighsLibrary library = new HighsLibrary("Linux", "amd64");

    @TempDir
    Path cache;

    @ParameterizedTest
    @CsvSource({"Linux,amd64", "Linux,aarch64", "Mac OS X,x86_64", "Mac OS X,aarch64", "Windows 11,amd64"})
    void eachPlatformHasItsLibrary(String system, String architecture) throws IOException {
        assertTrue(Files.size(new HighsLibrary(system, architecture).unpack(cache)) > 1_000_000);
    }

    @Test
    void racingFirstUsesLeaveOneWholeFile() throws IOException {
        List<Path> files = IntStream.range(0, 4)
                .parallel()
                .mapToObj(k -> library.unpack(cache))
                .distinct()
                .toList();
        try (Stream<Path> found = Files.walk(cache)) {
            assertEquals(files, found.filter(Files::isRegularFile).toList());
        }
    }

    @Test
    void aDamagedCopyIsReplaced() throws IOException {
        Path file = library.unpack(cache);
        long size = Files.size(file);
        Files.writeString(file, "cut short");
        assertEquals(size, Files.size(library.unpack(cache)));
    }

    @Test
    void aCacheThatCannotBeWrittenIsPassedOver() throws IOException {
        Path file = library.unpack(Files.createFile(cache.resolve("not a folder")));
        assertTrue(Files.isRegularFile(file));
        assertFalse(file.startsWith(cache));
    }

    @Test
    void aNamedFolderMustHoldTheLibrary() throws IOException {
        assertTrue(assertThrows(LpException.class, () -> library.in(cache))
                .getMessage()
                .contains("libhighs.so.1"));
        assertEquals(Files.createFile(cache.resolve("libhighs.so.1")), library.in(cache));
    }

    @Test
    void anUnknownPlatformIsToldWhatToDo() {
        LpException refusal = assertThrows(LpException.class, () -> new HighsLibrary("Linux", "riscv64").unpack(cache));
        assertTrue(refusal.getMessage().contains("-Drootbound.native"));
    }
}
