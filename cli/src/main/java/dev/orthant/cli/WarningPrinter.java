package dev.orthant.cli;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.value.WarningCode;
import java.util.function.Consumer;

/** Prints warnings to standard error. After the first, it says how to accept one. */
final class WarningPrinter implements Consumer<Diagnostic> {
    private final Console console;
    private boolean explained;

    WarningPrinter(Console console) {
        this.console = console;
    }

    @Override
    public void accept(Diagnostic warning) {
        console.tell(ErrorReporter.text(warning));
        if (!explained) {
            console.tell("    " + WarningCode.howToAllow(warning));
            explained = true;
        }
    }
}
