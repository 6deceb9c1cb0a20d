package dev.orthant.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * The streams and the environment of the process, which a test can replace.
 *
 * @param out not a {@link PrintWriter}, which would hide a full disk
 * @param terminals those of {@code in}, {@code out} and {@code err} that are a terminal
 */
public record Console(
        InputStream in,
        Writer out,
        PrintWriter err,
        Path folder,
        Map<String, String> environment,
        List<String> terminals,
        int columns) {
    private static final int USUAL_COLUMNS = 80;

    /** In UTF-8, whatever the locale. The Unix launchers say which streams are a terminal. */
    static Console ofProcess() {
        int columns = Integer.getInteger("orthant.columns", 0);
        String terminals = System.getProperty("orthant.terminals");
        if (terminals == null) {
            terminals = hasTerminal() ? "in,out" : "";
        }
        return new Console(
                System.in,
                new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8), 1 << 16),
                new PrintWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.err), UTF_8), true),
                Path.of(""),
                System.getenv(),
                List.of(terminals.split(",")),
                columns > 0 ? columns : USUAL_COLUMNS);
    }

    /** Whether input and output are both a terminal. On Java 22 to 24 even a pipe has a console. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean hasTerminal() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException before22) {
            return true;
        }
    }

    boolean isTerminal(String stream) {
        return terminals.contains(stream);
    }

    void tell(String message) {
        err.print(message + "\n");
        err.flush();
    }
}
