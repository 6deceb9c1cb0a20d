package dev.orthant.cli;

import java.io.IOException;

/** One of the commands, with its options filled in. */
interface Action {
    /**
     * Runs the command, and returns the exit status.
     *
     * @throws IOException only if the results cannot be written
     */
    int run(Console console) throws IOException;
}
