import org.jspecify.annotations.NullMarked;

/** The off-heap DAG. Nothing here is public API. */
@NullMarked
@SuppressWarnings({"module", "requires-automatic"}) // Friend modules are built later; fastutil has no descriptor.
module org.rootbound.dag {
    requires transitive org.jspecify;
    requires it.unimi.dsi.fastutil;

    exports org.rootbound.dag to
            org.rootbound.pricing,
            org.rootbound.engine,
            org.rootbound.cli;
}
