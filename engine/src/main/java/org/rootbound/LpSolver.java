package org.rootbound;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.rootbound.lp.CplexInstallation;
import org.rootbound.lp.HighsLp;
import org.rootbound.lp.Lp;

/** The LP solver behind the master. A solve throws {@link LpSolverException} if it fails. */
public final class LpSolver {
    private final Supplier<Lp> factory;

    private LpSolver(Supplier<Lp> factory) {
        this.factory = factory;
    }

    /** The embedded HiGHS. */
    public static LpSolver highs() {
        return new LpSolver(HighsLp::new);
    }

    /**
     * CPLEX, from the newest installation that a {@code CPLEX_STUDIO_DIR*} variable names.
     *
     * @throws LpSolverException if there is none, or it cannot be used
     */
    public static LpSolver cplex() {
        return cplex(CplexInstallation.home(System.getenv()));
    }

    /**
     * CPLEX, from the installation in a folder such as {@code /opt/ibm/ILOG/CPLEX_Studio2211}.
     *
     * @throws LpSolverException if there is none, or it cannot be used
     */
    public static LpSolver cplex(Path home) {
        return new LpSolver(CplexInstallation.load(home));
    }

    Lp open() {
        return factory.get();
    }
}
