package org.rootbound.loop;

import java.util.function.BooleanSupplier;
import org.rootbound.Problem;
import org.rootbound.Result;

/** The loop. */
@SuppressWarnings("DoNotCallSuggester")
public final class ColumnGeneration {
    private ColumnGeneration() {}

    public static Result solve(Problem problem, Settings settings, BooleanSupplier cancelled) {
        throw new UnsupportedOperationException("the loop is not written yet");
    }
}
