package org.rootbound.lp;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.charset.StandardCharsets;

/** The arguments of one native call. Each address is valid until {@link #close}. */
final class NativeArrays implements AutoCloseable {
    private final Arena arena = Arena.ofConfined();

    long of(int[] values, int length) {
        return arena.allocateFrom(JAVA_INT, MemorySegment.ofArray(values), JAVA_INT, 0, length)
                .address();
    }

    long of(double[] values, int length) {
        return arena.allocateFrom(JAVA_DOUBLE, MemorySegment.ofArray(values), JAVA_DOUBLE, 0, length)
                .address();
    }

    long of(String text) {
        return arena.allocateFrom(JAVA_BYTE, text.concat("\0").getBytes(StandardCharsets.US_ASCII))
                .address();
    }

    MemorySegment ints(int length) {
        return arena.allocate(JAVA_INT, length);
    }

    MemorySegment doubles(int length) {
        return arena.allocate(JAVA_DOUBLE, length);
    }

    @Override
    public void close() {
        arena.close();
    }
}
