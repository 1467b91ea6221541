import org.jspecify.annotations.NullMarked;

/** The column generation engine. Start at {@link org.rootbound.Solver}. */
@NullMarked
@SuppressWarnings("requires-automatic") // fastutil has no module descriptor.
module org.rootbound.engine {
    requires transitive org.rootbound.pricing;
    requires org.rootbound.dag;
    requires it.unimi.dsi.fastutil;

    exports org.rootbound;
    exports org.rootbound.cuts;
}
