package dev.orthant.cli;

import dev.orthant.dsl.Host;
import dev.orthant.dsl.Script;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Run a script and print its results.", sortOptions = false, abbreviateSynopsis = true)
final class RunCommand implements Action {
    @Mixin
    ScriptOptions source = new ScriptOptions();

    @Mixin
    HostOptions options = new HostOptions();

    @Mixin
    DisplayOptions display = new DisplayOptions();

    @Override
    public int run(Console console) throws IOException {
        display.check();
        Host host = options.host(console);
        Script script = source.read(console);
        DataFiles files = source.files(console);
        try (Backend backend = options.open(console)) {
            display.show(
                    script.run(display.configure(backend.configure(host, files), files)), console, console.columns());
        }
        return 0;
    }
}
