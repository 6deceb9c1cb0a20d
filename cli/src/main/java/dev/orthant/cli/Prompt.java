package dev.orthant.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.dsl.Session;
import java.io.IOException;
import java.nio.file.Path;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;

/** The shell on a terminal: editing, history, completion and Ctrl-C. */
final class Prompt {
    private Prompt() {}

    static void run(Shell shell) throws IOException {
        Console console = shell.console();
        // Asking the terminal about graphemes would swallow whatever has been typed ahead.
        try (Terminal terminal = TerminalBuilder.builder()
                .system(true)
                .encoding(UTF_8)
                .dumb(true)
                .graphemeCluster(false)
                .build()) {
            LineReader reader = reader(console, terminal, shell.session());
            // While a line is read, JLine takes the signal itself.
            Thread shellThread = Thread.currentThread();
            terminal.handle(Terminal.Signal.INT, signal -> shellThread.interrupt());
            console.tell("Orthant " + Main.version() + ". Type :help for help, and :quit or Ctrl-D to leave.");
            for (String entry = next(reader); !Shell.isQuit(entry); entry = next(reader)) {
                shell.answer(entry, terminal.getColumns() > 0 ? terminal.getColumns() : console.columns());
            }
        }
    }

    private static String next(LineReader reader) {
        try {
            // A Ctrl-C that came too late for its query is not meant for the next one.
            Thread.interrupted();
            return reader.readLine("orthant> ");
        } catch (UserInterruptException dropped) {
            return "";
        } catch (EndOfFileException end) {
            return ":quit";
        }
    }

    private static LineReader reader(Console console, Terminal terminal, Session session) {
        Completion completion = new Completion(session);
        LineReaderBuilder builder = LineReaderBuilder.builder()
                .terminal(terminal)
                .parser(completion)
                .completer(completion)
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "     ... ")
                // Otherwise `!=` would search the history, and backslashes would vanish from texts.
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.CASE_INSENSITIVE, true)
                .option(LineReader.Option.INSERT_TAB, false);
        Path defaultHistory = Path.of(System.getProperty("user.home"), ".orthant_history");
        String history = console.environment().getOrDefault("ORTHANT_HISTORY", defaultHistory.toString());
        return (history.isEmpty() ? builder : builder.variable(LineReader.HISTORY_FILE, Path.of(history))).build();
    }
}
