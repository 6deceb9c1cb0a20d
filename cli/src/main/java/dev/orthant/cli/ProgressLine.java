package dev.orthant.cli;

import dev.orthant.algebra.value.Spelling;
import java.util.concurrent.TimeUnit;

/** One line on a terminal that says how far a long load has come, and is wiped at its end. */
final class ProgressLine implements AutoCloseable {
    private static final long INITIAL_DELAY = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long INTERVAL = TimeUnit.MILLISECONDS.toNanos(100);
    private static final String WIPE = "\r\u001b[K";
    private static final int LONGEST_NAME = 24;

    private final Console console;
    private final String name;
    private long due = System.nanoTime() + INITIAL_DELAY;
    private boolean shown;

    ProgressLine(Console console, String name) {
        this.console = console;
        // A line that wraps cannot be wiped.
        int cut = Math.max(0, name.codePointCount(0, name.length()) - LONGEST_NAME);
        this.name = Spelling.escaped((cut > 0 ? "..." : "") + name.substring(name.offsetByCodePoints(0, cut)));
    }

    /** The total is negative where it is not known. */
    void show(long bytes, long total) {
        if (console.isTerminal("err") && System.nanoTime() - due >= 0) {
            String done = total > 0 ? Math.min(100, 100 * bytes / total) + "%" : Spelling.count(bytes >> 20) + " MB";
            console.err().print(WIPE + "Loading " + name + ": " + done);
            console.err().flush();
            due = System.nanoTime() + INTERVAL;
            shown = true;
        }
    }

    @Override
    public void close() {
        if (shown) {
            console.err().print(WIPE);
            console.err().flush();
        }
    }
}
