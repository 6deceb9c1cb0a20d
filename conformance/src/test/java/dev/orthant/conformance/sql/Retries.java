package dev.orthant.conformance.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Notices when an engine turns to memory after a statement has failed, which could hide wrong SQL from a test. */
final class Retries extends Handler {
    private static final Logger LOG = Logger.getLogger("dev.orthant.sqlgen");

    private final List<Throwable> errors = new ArrayList<>();

    private Retries() {}

    /** The errors that the work was retried after. */
    static List<Throwable> during(Runnable work) {
        Retries retries = new Retries();
        LOG.setLevel(Level.FINE);
        LOG.addHandler(retries);
        try {
            work.run();
            return retries.errors;
        } finally {
            LOG.removeHandler(retries);
        }
    }

    @Override
    public void publish(LogRecord entry) {
        errors.add(entry.getThrown());
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
