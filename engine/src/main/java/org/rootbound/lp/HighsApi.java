package org.rootbound.lp;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Calls into HiGHS's C API.
 *
 * <p>Each shape of downcall costs a cold JVM milliseconds to link, so there is one: nine words in, one word out. It
 * serves every function of integers and pointers, because on x86-64 and AArch64 each such argument takes one register
 * or word, and a callee ignores those it does not declare. Doubles travel through pointers or as text.
 */
@SuppressWarnings("restricted")
final class HighsApi {
    private static final int WORDS = 9;

    private static @Nullable HighsApi loaded;

    private final SymbolLookup symbols;
    private final MethodHandle downcall;

    private HighsApi(Path library) {
        try {
            if (System.getProperty("os.name").equals("Linux")) {
                // The library's run path lists the working directory. Loading these first keeps it from looking there.
                for (String name : new String[] {"libpthread.so.0", "libgcc_s.so.1", "libstdc++.so.6"}) {
                    var unused = SymbolLookup.libraryLookup(name, Arena.global());
                }
            }
            symbols = SymbolLookup.libraryLookup(library, Arena.global());
        } catch (IllegalArgumentException e) {
            throw new LpException(
                    "Cannot load HiGHS from " + library + " (" + e.getMessage() + "). It needs the system's C++"
                            + " runtime, glibc on Linux, and a folder that is not mounted noexec.",
                    e);
        }
        MemoryLayout[] words = new MemoryLayout[WORDS];
        Arrays.fill(words, JAVA_LONG);
        downcall = Linker.nativeLinker().downcallHandle(FunctionDescriptor.of(JAVA_LONG, words));
        if ((int) call("Highs_getSizeofHighsInt") != Integer.BYTES) {
            throw new LpException(library + " was built with 64-bit indices. Build HiGHS with HIGHSINT64 off.");
        }
    }

    static synchronized HighsApi get() {
        if (loaded == null) {
            loaded = new HighsApi(HighsLibrary.ofThisMachine().locate());
        }
        return loaded;
    }

    /** Calls a function. Where it returns a {@code HighsInt}, only the low half of the result has a meaning. */
    long call(String function, long... arguments) {
        MemorySegment address = symbols.find(function).orElse(null);
        if (address == null) {
            throw new LpException("This HiGHS library has no " + function + ". Use HiGHS 1.12.");
        }
        long[] a = Arrays.copyOf(arguments, WORDS);
        try {
            return (long) downcall.invokeExact(address, a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8]);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new LpException(function + " could not be called.", e);
        }
    }

    /** Calls a function that returns a status, of which errors are negative. */
    void check(String function, long... arguments) {
        if ((int) call(function, arguments) < 0) {
            throw new LpException("HiGHS refused " + function + ". Check the model for values that are huge or NaN.");
        }
    }
}
