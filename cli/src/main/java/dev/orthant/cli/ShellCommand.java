package dev.orthant.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.orthant.dsl.Host;
import dev.orthant.dsl.Session;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Ask one question after another.", sortOptions = false, abbreviateSynopsis = true)
final class ShellCommand implements Action {
    @Mixin
    HostOptions options = new HostOptions();

    @Mixin
    DisplayOptions display = new DisplayOptions();

    @Override
    public int run(Console console) throws IOException {
        display.check();
        Host host = options.host(console);
        DataFiles files = new DataFiles(console, console.folder(), false);
        try (Backend backend = options.open(console)) {
            Session session = new Session(display.configure(backend.configure(host, files), files));
            Shell shell = new Shell(console, session, display, files);
            if (console.isTerminal("in") && console.isTerminal("out")) {
                Prompt.run(shell);
                return 0;
            }
            return piped(console, shell);
        }
    }

    /** Without a terminal there is no prompt, and the status says whether any entry failed. */
    private static int piped(Console console, Shell shell) throws IOException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(console.in(), UTF_8));
        boolean succeeded = true;
        String entry = "";
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            entry = entry.isEmpty() ? line : entry + "\n" + line;
            if (Shell.isQuit(entry)) {
                return succeeded ? 0 : Main.FAILURE;
            } else if (!Shell.wantsMore(entry)) {
                succeeded &= shell.answer(entry, console.columns());
                entry = "";
            }
        }
        return shell.answer(entry, console.columns()) && succeeded ? 0 : Main.FAILURE;
    }
}
