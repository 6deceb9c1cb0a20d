package dev.orthant.cli;

import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.dsl.Loader;
import dev.orthant.sqlgen.dialect.Dialect;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/** An engine that has tables of its own, open for the length of one command. */
public interface CommandDatabase extends AutoCloseable {
    Engine engine();

    Dialect dialect();

    /** Opens a table. If its name holds a path, {@code paths} finds that file. */
    Query table(Loader.Request request, Function<String, Path> paths);

    @Override
    void close();

    /** Found by {@link java.util.ServiceLoader}, so that only a command that uses Spark needs its jars. */
    interface Spark {
        CommandDatabase start(Optional<String> master);
    }
}
